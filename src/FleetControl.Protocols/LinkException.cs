using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>Nothing usable came back on a link. The message tells the user what to check.</summary>
internal sealed class LinkException(FailureKind kind, string message) : Exception(message)
{
    public FailureKind Kind { get; } = kind;

    /// <summary>The other end closed the link, which some devices do as a matter of routine.</summary>
    public bool IsHangUp { get; init; }

    /// <summary>What the other end said last, quoted and safe to show. The message holds it already.</summary>
    public string? LastWords { get; init; }

    /// <summary>The other end kept the link open, but sent no reply in time.</summary>
    public bool IsTimeout => Kind == FailureKind.NoReply && !IsHangUp;
}
