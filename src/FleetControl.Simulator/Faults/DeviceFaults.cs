namespace FleetControl.Simulator.Faults;

/// <summary>The faults that one device has, whatever its family. Not thread-safe.</summary>
internal sealed class DeviceFaults(string deviceId, SimulationOptions options)
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(1);

    private readonly Dictionary<Fault, TimeSpan> _delays = [];
    private readonly Countdown _silence = new(options.Clock);
    private readonly Countdown _lag = new(options.Clock);
    private LineNoise? _noise;
    private bool _wasOn;

    public IEnumerable<Fault> Active => _delays.Keys;

    public bool BlocksHearing =>
        Has(Fault.PowerCut) || Has(Fault.Silent) || (Has(Fault.SilentAfterPower) && _silence.IsRunning);

    /// <summary>Whether the device was on, for as long as it goes on saying so.</summary>
    public bool? StalePower => Has(Fault.SlowToReportPower) && _lag.IsRunning ? _wasOn : null;

    public bool Has(Fault fault) => _delays.ContainsKey(fault);

    public TimeSpan? DelayOf(Fault fault) => _delays.TryGetValue(fault, out var delay) ? delay : null;

    public void Add(Fault fault, TimeSpan? delay)
    {
        if (delay < TimeSpan.Zero || delay > LongestDelay)
        {
            throw new ArgumentOutOfRangeException(nameof(delay), "A delay must be between zero and one day.");
        }

        _delays[fault] = fault switch
        {
            Fault.Unplug => throw new ArgumentException(
                "Unplugging is done to a line, not to one device.",
                nameof(fault)
            ),
            Fault.Slow => delay ?? TimeSpan.FromSeconds(2),
            Fault.LateReply or Fault.SlowToReportPower => delay ?? TimeSpan.FromSeconds(12),
            Fault.SilentAfterPower => delay ?? TimeSpan.FromSeconds(60),
            Fault.OneConnection => delay ?? TimeSpan.FromSeconds(10),
            Fault.IdleClose => delay ?? TimeSpan.FromSeconds(1),
            _ => TimeSpan.Zero,
        };
    }

    public bool Remove(Fault fault) => _delays.Remove(fault);

    public void NotePowerSwitch(bool wasOn)
    {
        _wasOn = wasOn;
        _lag.Start(_delays.GetValueOrDefault(Fault.SlowToReportPower) * options.TimeScale);
        _silence.Start(_delays.GetValueOrDefault(Fault.SilentAfterPower) * options.TimeScale);
    }

    /// <summary>For the parts of a reply whose case carries no meaning.</summary>
    public string Recase(string keyword) => Has(Fault.LowerCase) ? keyword.ToLowerInvariant() : keyword;

    public byte[] Pad(byte[] bytes) => Has(Fault.NullPadding) ? [0, 0, .. bytes] : bytes;

    public byte[] Garble(byte[] reply) =>
        Pad(Has(Fault.Garbage) ? [.. (_noise ??= new LineNoise(deviceId)).NextBurst(), .. reply] : reply);

    /// <summary>How long the next reply is held back. This uses up a <see cref="Fault.LateReply"/>.</summary>
    public TimeSpan TakeDelay() =>
        _delays.Remove(Fault.LateReply, out var late) ? late : _delays.GetValueOrDefault(Fault.Slow);
}
