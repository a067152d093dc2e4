namespace FleetControl.Links;

/// <summary>One open byte stream. Every member throws <see cref="IOException"/> once it is broken.</summary>
internal interface ILink : IDisposable
{
    ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation);

    /// <summary>Waits for at least one byte.</summary>
    ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation);

    /// <summary>Takes what has arrived, which may be nothing, without waiting.</summary>
    int ReadAvailable(Span<byte> buffer);

    /// <summary>Ends when there may be bytes to read, or the link has closed. Takes none, and never fails.</summary>
    Task WaitUntilReadableAsync();
}
