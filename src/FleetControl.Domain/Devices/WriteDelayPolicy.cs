using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Devices;

/// <summary>When the lamp was last struck or put out. The epoch if it was found that way.</summary>
internal sealed record LampTransition(bool IsLit, DateTimeOffset Since);

/// <summary>
/// Holds back a power-on that was asked for up to a revision, as the lamp would soon be put out again.
/// </summary>
/// <param name="Job">
/// The job that is about to power off. Null while the scheduler has yet to say whether one is.
/// </param>
internal sealed record PowerOnDelay(string? Job, long Revision)
{
    public string Reason =>
        Job is null
            ? "checking whether a job is about to power it off"
            : $"not switched on, as the job {Job} is about to power it off";
}

/// <summary>
/// What holds a write back although the device would take it: a scene's timing, and care for lamps and circuits.
/// </summary>
internal sealed record WriteDelayPolicy
{
    /// <summary>Outlasts a reconnect: a lamp that an outage put out is as hot as any.</summary>
    public LampTransition? Lamp { get; init; }

    public bool HasPowerPermit { get; init; }

    public PowerOnDelay? PowerOn { get; init; }

    /// <summary>The revision of the newest scene whose shutters have been released.</summary>
    public long ReleasedRevision { get; init; }

    /// <summary>Notes the time if the power shows that the lamp has been struck or put out.</summary>
    public WriteDelayPolicy WithObservedPower(Value? power, DateTimeOffset now)
    {
        var isLit = power == Value.On || power == Value.Warming;
        if (power is null || Lamp?.IsLit == isLit)
        {
            return this;
        }

        var since = Lamp is null ? DateTimeOffset.UnixEpoch : now;
        return this with { Lamp = new LampTransition(isLit, since) };
    }

    /// <summary>Why the write of a setting has to wait. Null if it need not.</summary>
    public WriteDelay? FindDelay(string name, DeviceSpec device, DesiredState desired, DateTimeOffset now)
    {
        var desiredValue = desired.Settings[name];
        if (FindSceneDelay(desiredValue, now) is { } sceneDelay)
        {
            return sceneDelay;
        }

        if (name != Names.Power)
        {
            return null;
        }

        if (PowerOn is { } delay && desiredValue.Value == Value.On && desiredValue.Revision <= delay.Revision)
        {
            return new WriteDelay(delay.Reason);
        }

        return FindLampDelay(desiredValue, device.Profile.Timing, now);
    }

    private WriteDelay? FindSceneDelay(DesiredValue desiredValue, DateTimeOffset now)
    {
        if (desiredValue.NotBefore is not { } notBefore || notBefore <= now)
        {
            return null;
        }

        if (!desiredValue.AwaitsReveal)
        {
            return new WriteDelay("waiting for its delay in the scene", notBefore);
        }

        var isReleased = ReleasedRevision >= desiredValue.Revision;
        return isReleased ? null : new WriteDelay("waiting for the others, to open together", notBefore);
    }

    private WriteDelay? FindLampDelay(DesiredValue desiredPower, Timing timing, DateTimeOffset now)
    {
        var shouldBeLit = desiredPower.Value == Value.On;
        if (Lamp is not { } lamp || lamp.IsLit == shouldBeLit)
        {
            return null;
        }

        var minDuration = lamp.IsLit ? timing.MinOn : timing.MinOff;
        var maySwitchAt = lamp.Since + minDuration;
        if (maySwitchAt <= now)
        {
            return null;
        }

        var lampState = lamp.IsLit ? "on" : "off";
        var reason = $"sparing the lamp, which must stay {lampState} for {Durations.Format(minDuration)}";
        return new WriteDelay(reason, maySwitchAt);
    }
}
