namespace FleetControl.Simulator.Connections;

/// <summary>The controller at the far end of one connection.</summary>
internal interface IPeer
{
    /// <summary>False on a serial cable, where there is no connection to close.</summary>
    bool CanDisconnect { get; }

    /// <summary>It has closed its end, though the transport may not have said so yet.</summary>
    bool HasDisconnected { get; }

    /// <summary>Never throws: bytes that nobody is there to take are lost.</summary>
    ValueTask SendAsync(byte[] bytes);

    void Disconnect(DisconnectKind kind);

    /// <summary>Closes a new connection as soon as its greeting has been sent.</summary>
    void CloseAfterGreeting();
}
