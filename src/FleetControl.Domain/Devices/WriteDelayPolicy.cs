using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Devices;

/// <summary>When the lamp was last struck or put out. The epoch if it was found that way.</summary>
internal sealed record LampTransition(bool IsLit, DateTimeOffset Since);

/// <summary>What holds a write back although the device would take it: a scene's timing, and care for lamps and circuits.</summary>
internal sealed record WriteDelayPolicy
{
    /// <summary>Outlasts a reconnect: a lamp that an outage put out is as hot as any.</summary>
    public LampTransition? Lamp { get; init; }

    public bool HasPowerPermit { get; init; }

    /// <summary>The newest scene whose shutters have been told to open.</summary>
    public long Revealed { get; init; }

    public WriteDelayPolicy Seeing(Value? power, DateTimeOffset now)
    {
        var isLit = power == Value.On || power == Value.Warming;
        return power is null || Lamp?.IsLit == isLit
            ? this
            : this with
            {
                Lamp = new LampTransition(isLit, Lamp is null ? DateTimeOffset.UnixEpoch : now),
            };
    }

    public WriteDelay? On(string name, DeviceSpec device, DesiredState desired, DateTimeOffset now)
    {
        var wish = desired.Settings[name];
        if (wish.NotBefore > now && !(wish.AwaitsReveal && Revealed >= wish.Revision))
        {
            return new WriteDelay(
                wish.AwaitsReveal ? "waiting for the others, to open together" : "waiting for its delay in the scene",
                wish.NotBefore
            );
        }

        var least = Lamp?.IsLit == true ? device.Profile.Timing.MinOn : device.Profile.Timing.MinOff;
        return
            name == Names.Power
            && Lamp is { } lamp
            && lamp.IsLit != (wish.Value == Value.On)
            && lamp.Since + least > now
            ? new WriteDelay(
                $"sparing the lamp, which must stay {(lamp.IsLit ? "on" : "off")} for {Durations.Format(least)}",
                lamp.Since + least
            )
            : null;
    }
}
