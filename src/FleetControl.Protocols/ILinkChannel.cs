using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>A line as a protocol sees it: bytes out, bytes in, and a time-out that someone else keeps.</summary>
internal interface ILinkChannel
{
    /// <summary>Waits out the gap after the last reply, and returns whatever has arrived unasked since.</summary>
    Task<byte[]> ReadyAsync();

    /// <returns>True if the link was not open, so that this is a new connection.</returns>
    Task<bool> OpenAsync();

    /// <summary>Sends, and starts the time-out.</summary>
    /// <param name="secretLength">How many leading bytes are derived from a password, and so are kept out of traces.</param>
    /// <param name="timeout">For the rare command that takes longer than the model's time-out.</param>
    Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null);

    /// <summary>Starts the time-out without sending.</summary>
    void StartWaiting();

    /// <summary>The next bytes; none if <paramref name="quiet"/> passes first. They are valid until the next call.</summary>
    /// <exception cref="LinkException">The time-out has passed, or the link is closed.</exception>
    Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quiet = null);

    Task PauseAsync(TimeSpan time);
}

internal sealed class LinkException(FailureKind kind, string message) : Exception(message)
{
    public FailureKind Kind { get; } = kind;

    /// <summary>The other end closed the link, which some devices do as a matter of routine.</summary>
    public bool IsHangUp { get; init; }
}
