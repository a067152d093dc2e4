using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

/// <summary>Whoever has a pseudo-terminal open. The device cannot tell them apart, nor see them come and go.</summary>
internal sealed class TerminalPeer : IPeer, IDisposable
{
    private readonly PseudoTerminal _terminal;

    public TerminalPeer(ITransportListener listener)
    {
        _terminal = new PseudoTerminal(bytes => listener.OnReceived(this, bytes));
        listener.OnConnected(this);
    }

    public string SlavePath => _terminal.SlavePath;

    public bool CanDisconnect => false;

    public bool HasDisconnected => false;

    public ValueTask SendAsync(byte[] bytes)
    {
        _terminal.Write(bytes);
        return ValueTask.CompletedTask;
    }

    public void Disconnect(DisconnectKind kind) => throw new NotSupportedException("A serial cable cannot hang up.");

    public void CloseAfterGreeting() => Disconnect(DisconnectKind.Close);

    public void Dispose() => _terminal.Dispose();
}
