namespace FleetControl.Simulator;

/// <summary>The devices of one line, with no transport: all hear every frame, and the first answers broadcasts.</summary>
internal sealed class SimulatedBus(IReadOnlyList<SimulatedDevice> devices)
{
    private readonly Lock _gate = new();
    private readonly IFrameReader _frames = devices is [var first, ..]
        ? first.CreateFrameReader()
        : throw new ArgumentException("A line needs at least one device.", nameof(devices));

    /// <summary>The reply bytes, empty when silent. Delays belong to a line and are skipped here.</summary>
    public byte[] Exchange(ReadOnlySpan<byte> request) => [.. Deliver(request).SelectMany(reply => reply.Bytes)];

    public IReadOnlyList<Utterance> Deliver(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            return
            [
                .. _frames.Read(bytes)
                    .SelectMany(frame => devices.Select((device, position) => device.Hear(frame, answersBroadcasts: position == 0)))
                    .OfType<Utterance>(),
            ];
        }
    }
}
