namespace FleetControl.Simulator.Transports;

/// <summary>Carries a line's bytes. It can be closed and opened again under the same <see cref="Link"/>.</summary>
internal interface ITransport : IDisposable
{
    string Link { get; }

    void Open(ITransportListener listener);

    /// <summary>Makes room for a new peer, though the present ones stay open.</summary>
    void PrepareForNewPeer(ITransportListener listener);

    void Close();
}
