using FleetControl.Simulator.Connections;
using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Faults;

/// <summary>The faults that one device has, whatever its family. Not thread-safe.</summary>
internal sealed class DeviceFaults(string deviceId, SimulationOptions options)
{
    private static readonly TimeSpan MaxDelay = TimeSpan.FromDays(1);

    // Every active fault is in here. One that involves no wait has a delay of zero.
    private readonly Dictionary<Fault, TimeSpan> _delays = [];
    private readonly Countdown _silenceAfterPower = new(options.Clock);
    private readonly Countdown _powerReportLag = new(options.Clock);
    private LineNoise? _noise;
    private bool _wasOn;

    public IEnumerable<Fault> Active => _delays.Keys;

    public bool IgnoresInput => Has(Fault.PowerCut) || Has(Fault.Silent) || IsSilentAfterPower || HasLeftNetwork;

    /// <summary>The device is in the standby of <see cref="Fault.LeavesNetworkInStandby"/>.</summary>
    public bool HasLeftNetwork { get; set; }

    /// <summary>Whether the device was on before it was switched, for as long as it still reports that.</summary>
    public bool? StalePower => Has(Fault.SlowToReportPower) && _powerReportLag.IsRunning ? _wasOn : null;

    private bool IsSilentAfterPower => Has(Fault.SilentAfterPower) && _silenceAfterPower.IsRunning;

    public bool Has(Fault fault) => _delays.ContainsKey(fault);

    /// <summary>Null when the fault is not active.</summary>
    public TimeSpan? GetDelay(Fault fault) => _delays.TryGetValue(fault, out var delay) ? delay : null;

    /// <param name="delay">Null takes the fault's default. A fault that involves no wait ignores it.</param>
    public void Add(Fault fault, TimeSpan? delay)
    {
        if (delay is { } given && (given < TimeSpan.Zero || given > MaxDelay))
        {
            throw new ArgumentOutOfRangeException(nameof(delay), "A delay must be between zero and one day.");
        }

        if (fault == Fault.Unplug)
        {
            throw new ArgumentException("Unplugging is done to a line, not to one device.", nameof(fault));
        }

        _delays[fault] = fault switch
        {
            Fault.Slow => delay ?? TimeSpan.FromSeconds(2),
            Fault.LateReply or Fault.SlowToReportPower => delay ?? TimeSpan.FromSeconds(12),
            Fault.SilentAfterPower => delay ?? TimeSpan.FromSeconds(60),
            Fault.OneConnection => delay ?? TimeSpan.FromSeconds(10),
            Fault.IdleClose => delay ?? TimeSpan.FromSeconds(1),
            Fault.LeavesNetworkInStandby => delay ?? TimeSpan.FromSeconds(4),
            _ => TimeSpan.Zero,
        };
    }

    public bool Remove(Fault fault) => _delays.Remove(fault);

    public void OnPowerSwitched(bool wasOn)
    {
        _wasOn = wasOn;
        _powerReportLag.Start(_delays.GetValueOrDefault(Fault.SlowToReportPower) * options.TimeScale);
        _silenceAfterPower.Start(_delays.GetValueOrDefault(Fault.SilentAfterPower) * options.TimeScale);
    }

    /// <summary>For the parts of a response whose case carries no meaning.</summary>
    public string ApplyLowerCase(string keyword) => Has(Fault.LowerCase) ? keyword.ToLowerInvariant() : keyword;

    public byte[] ApplyNullPadding(byte[] bytes) => Has(Fault.NullPadding) ? [0, 0, .. bytes] : bytes;

    public byte[] ApplyNoiseAndPadding(byte[] bytes)
    {
        if (!Has(Fault.Garbage))
        {
            return ApplyNullPadding(bytes);
        }

        _noise ??= new LineNoise(deviceId);
        var burst = _noise.NextBurst();
        return ApplyNullPadding([.. burst, .. bytes]);
    }

    /// <summary>How long the next response is held back. This uses up a <see cref="Fault.LateReply"/>.</summary>
    public TimeSpan TakeResponseDelay()
    {
        if (_delays.Remove(Fault.LateReply, out var lateDelay))
        {
            return lateDelay;
        }

        return _delays.GetValueOrDefault(Fault.Slow);
    }

    /// <summary>How the device disconnects after this response, or null if it stays connected.</summary>
    public DisconnectKind? GetDisconnectAfter(Response response)
    {
        if (Has(Fault.Resets))
        {
            return DisconnectKind.Reset;
        }

        if (Has(Fault.HangsUp) || response.ClosesConnection)
        {
            return DisconnectKind.Close;
        }

        return null;
    }
}
