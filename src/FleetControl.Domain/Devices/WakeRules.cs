using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>The waking of a device for one desired power-on.</summary>
/// <param name="DueAt">When the next packet may be sent.</param>
internal sealed record Waking(long Revision, DateTimeOffset DueAt)
{
    public int PacketsSent { get; init; }

    /// <summary>The device has had its time, so nobody waits for it any more.</summary>
    public bool IsOverdue { get; init; }

    /// <summary>Why the latest packet did not leave this machine.</summary>
    public string? Failure { get; init; }
}

/// <summary>Decides when a device that is off the network is sent a Wake-on-LAN packet.</summary>
/// <remarks>A packet may strike the lamp, so it is sent only where a power-on would be, and needs a permit too.</remarks>
internal static class WakeRules
{
    public const string Reason = "waking it over the network";

    private const int PacketsWhileAwaited = 3;

    private static readonly TimeSpan IntervalWhileAwaited = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan IntervalWhenOverdue = TimeSpan.FromMinutes(5);

    /// <summary>Starts, ends or gives up the waking. The same state comes back if there is nothing new.</summary>
    public static DeviceState Review(DeviceState state, DateTimeOffset now)
    {
        if (!IsWanted(state, now))
        {
            return state.Waking is null ? state : state with { Waking = null };
        }

        var revision = state.Desired.RevisionOf(Names.Power);
        if (state.Waking is not { } waking || waking.Revision != revision)
        {
            return state with { Waking = new Waking(revision, now) };
        }

        if (waking is { IsOverdue: false, PacketsSent: >= PacketsWhileAwaited } && waking.DueAt <= now)
        {
            return state with { Waking = waking with { IsOverdue = true, DueAt = now + IntervalWhenOverdue } };
        }

        return state;
    }

    public static bool IsDue(DeviceState state, DateTimeOffset now) => state.Waking?.DueAt <= now;

    /// <param name="reply">Says only whether the packet went out. It is no sign of life from the device.</param>
    public static DeviceState AfterPacket(DeviceState state, DeviceReply reply, DateTimeOffset now)
    {
        if (state.Waking is not { } waking)
        {
            return state;
        }

        var failure = (reply as DeviceReply.Failed)?.Reason;
        if (waking.PacketsSent == 0 && failure is null)
        {
            var message = $"sent Wake-on-LAN, as run {waking.Revision} wants power on";
            state = state.WithEvent(new DeviceEvent(now, DeviceEvent.Woken, message));
        }

        var interval = waking.IsOverdue ? IntervalWhenOverdue : IntervalWhileAwaited;
        return state with
        {
            Waking = waking with { PacketsSent = waking.PacketsSent + 1, DueAt = now + interval, Failure = failure },
        };
    }

    /// <summary>The failure of a device that has not woken, with what to check.</summary>
    public static DeviceReply.Failed? Explain(DeviceReply.Failed? failure, Waking? waking)
    {
        if (failure is null || waking is not { IsOverdue: true })
        {
            return failure;
        }

        var cause = waking.Failure ?? "it does not wake either; check its mac, and that Wake-on-LAN is on in its menu";
        return failure with { Reason = $"{failure.Reason}; {cause}" };
    }

    private static bool IsWanted(DeviceState state, DateTimeOffset now)
    {
        if (state.Spec.Wake is null || state.Desired.ValueOf(Names.Power) != Value.On || state.Desired.Hold.IsHeld)
        {
            return false;
        }

        var isOutOfReach =
            state.Connection is
            { Presence: Presence.Offline, LastFailure.Kind: FailureKind.Unreachable or FailureKind.NoReply };

        // A device that was on and has left the network may have been switched off by someone in the room.
        var isAskedFor = state.Undelivered.Contains(Names.Power) || state.Spec.Drift == DriftPolicy.Enforce;
        if (!isOutOfReach || !isAskedFor)
        {
            return false;
        }

        var gate = new DeviceWriteGate(state, now);
        return gate.FindVeto(Names.Power) is null && gate.FindDelay(Names.Power) is null;
    }
}
