namespace FleetControl.Simulator.Transports;

/// <summary>Carries a line's bytes. It can be closed and opened again under the same <see cref="Link"/>.</summary>
internal interface ITransport : IDisposable
{
    string Link { get; }

    void Open(Action<ReadOnlySpan<byte>> receive);

    void Close();

    /// <summary>Never throws: bytes that nobody is there to take are lost.</summary>
    ValueTask SendAsync(byte[] bytes);
}
