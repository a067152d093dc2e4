using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator;

/// <summary>
/// The devices of one line with no transport, and one connection at a time.
/// The first connection is made on first use.
/// </summary>
internal sealed class SimulatedBus(IReadOnlyList<SimulatedDevice> devices)
{
    private readonly Lock _lock = new();
    private readonly ConnectionManager _connections = new(devices);
    private volatile BusClient? _client;

    public bool IsConnected => _client is not { HasDisconnected: true };

    /// <summary>False while a real line's port would refuse connections.</summary>
    public bool IsListening => !_connections.HasLeftNetwork;

    /// <summary>Closes the present connection and starts another.</summary>
    /// <returns>The greeting, if there is one.</returns>
    public byte[] Connect()
    {
        lock (_lock)
        {
            Disconnect();
            _client = new BusClient();
            return _connections.Accept(_client);
        }
    }

    public void Disconnect(bool reset = false)
    {
        lock (_lock)
        {
            if (_client is not { } client)
            {
                return;
            }

            var kind = reset ? DisconnectKind.Reset : DisconnectKind.Close;
            client.Disconnect(kind);
            _connections.Remove(client, kind);
        }
    }

    /// <summary>The bytes of the responses, empty when silent. Delays belong to a line and are skipped here.</summary>
    public byte[] Exchange(ReadOnlySpan<byte> request)
    {
        var responses = Deliver(request);
        return [.. responses.SelectMany(response => response.Bytes)];
    }

    /// <summary>Gives the bytes to the devices, and treats their responses as sent at once.</summary>
    public IReadOnlyList<OutgoingResponse> Deliver(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            if (_client is null)
            {
                Connect();
            }

            var responses = _connections.Deliver(_client!, bytes);
            foreach (var response in responses)
            {
                _connections.OnResponseSent(response);
            }

            return responses;
        }
    }

    /// <summary>The peer of a bus. It is sent nothing, because the bus returns the responses.</summary>
    private sealed class BusClient : IPeer
    {
        private volatile bool _hasDisconnected;

        public bool CanDisconnect => true;

        public bool HasDisconnected => _hasDisconnected;

        public ValueTask SendAsync(byte[] bytes) => ValueTask.CompletedTask;

        public void Disconnect(DisconnectKind kind) => _hasDisconnected = true;

        public void CloseAfterGreeting() => _hasDisconnected = true;
    }
}
