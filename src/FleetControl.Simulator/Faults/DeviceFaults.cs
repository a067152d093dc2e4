namespace FleetControl.Simulator.Faults;

/// <summary>The faults between one device and its line, whatever its family. Not thread-safe.</summary>
internal sealed class DeviceFaults(string deviceId)
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(1);

    private readonly Dictionary<Fault, TimeSpan> _delays = [];
    private LineNoise? _noise;

    public IEnumerable<Fault> Active => _delays.Keys;

    public bool BlocksHearing => _delays.ContainsKey(Fault.PowerCut) || _delays.ContainsKey(Fault.Silent);

    public void Add(Fault fault, TimeSpan? delay)
    {
        if (delay < TimeSpan.Zero || delay > LongestDelay)
        {
            throw new ArgumentOutOfRangeException(nameof(delay), "A delay must be between zero and one day.");
        }

        _delays[fault] = fault switch
        {
            Fault.Unplug => throw new ArgumentException("Unplugging is done to a line, not to one device.", nameof(fault)),
            Fault.Slow => delay ?? TimeSpan.FromSeconds(2),
            Fault.LateReply => delay ?? TimeSpan.FromSeconds(12),
            _ => TimeSpan.Zero,
        };
    }

    public bool Remove(Fault fault) => _delays.Remove(fault);

    public byte[] Garble(byte[] reply) =>
        _delays.ContainsKey(Fault.Garbage) ? [.. (_noise ??= new LineNoise(deviceId)).NextBurst(), .. reply] : reply;

    /// <summary>How long the next reply is held back. This uses up a <see cref="Fault.LateReply"/>.</summary>
    public TimeSpan TakeDelay() => _delays.Remove(Fault.LateReply, out var late) ? late : _delays.GetValueOrDefault(Fault.Slow);
}
