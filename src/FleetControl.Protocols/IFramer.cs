namespace FleetControl.Protocols;

/// <summary>
/// Cuts a byte stream into frames, wherever the reads happen to split it. Never throws, and holds a bounded amount.
/// </summary>
internal interface IFramer
{
    /// <summary>How many bytes are held.</summary>
    int BufferedLength { get; }

    void Push(ReadOnlySpan<byte> bytes);

    /// <summary>The next whole frame, one character per byte, without its delimiters.</summary>
    string? Pop();

    void Reset();
}
