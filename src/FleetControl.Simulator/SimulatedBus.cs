using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator;

/// <summary>The devices of one line with no transport, and one connection at a time. The first is made on first use.</summary>
internal sealed class SimulatedBus(IReadOnlyList<SimulatedDevice> devices)
{
    private readonly Lock _gate = new();
    private readonly Switchboard _switchboard = new(devices);
    private volatile Caller? _caller;

    public bool IsConnected => _caller is not { HasLeft: true };

    /// <summary>Closes the present connection and starts another.</summary>
    /// <returns>The greeting, if there is one.</returns>
    public byte[] Connect()
    {
        lock (_gate)
        {
            Disconnect();
            _caller = new Caller();
            return _switchboard.Accept(_caller);
        }
    }

    public void Disconnect(bool reset = false)
    {
        lock (_gate)
        {
            if (_caller is { } caller)
            {
                var ending = reset ? Ending.Reset : Ending.Close;
                caller.HangUp(ending);
                _switchboard.Forget(caller, ending);
            }
        }
    }

    /// <summary>The reply bytes, empty when silent. Delays belong to a line and are skipped here.</summary>
    public byte[] Exchange(ReadOnlySpan<byte> request) => [.. Deliver(request).SelectMany(reply => reply.Bytes)];

    public IReadOnlyList<Utterance> Deliver(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            if (_caller is null)
            {
                Connect();
            }

            var replies = _switchboard.Deliver(_caller!, bytes);
            foreach (var reply in replies)
            {
                _switchboard.Finish(reply);
            }

            return replies;
        }
    }

    private sealed class Caller : IPeer
    {
        private volatile bool _hasLeft;

        public bool CanHangUp => true;

        public bool HasLeft => _hasLeft;

        public ValueTask SendAsync(byte[] bytes) => ValueTask.CompletedTask;

        public void HangUp(Ending ending) => _hasLeft = true;
    }
}
