using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Chooses the first request to a unit on a shared line, where a person already waits for that unit.</summary>
/// <remarks>It may be silent, so it never goes ahead of the like writes of the neighbours that answer.</remarks>
internal static class UnheardUnitRules
{
    /// <returns>Null if the usual heartbeat will do.</returns>
    public static PrioritizedRequest? FindFirstRequest(DeviceState state, DevicePlan plan, DateTimeOffset now)
    {
        if (!state.Spec.SharesLine || state.Connection is not { Presence: Presence.Unknown, Failures: 0 })
        {
            return null;
        }

        if (plan.Next is not { Priority: <= Priority.Verify } next)
        {
            return null;
        }

        var writesShutter = next.Request is DeviceRequest.Write { Name: Names.Shutter };
        if (writesShutter && UnreadBlackout.IsDue(state.Desired, state.Observed, new DeviceWriteGate(state, now)))
        {
            return next with { Priority = Priority.UnheardBlackout };
        }

        // A first answer starts the observed state anew. After any other query the blackout would be written again.
        var wasBroadcast = UnreadBlackout.WasBroadcast(Names.Shutter, state.Observed);
        var name = wasBroadcast ? Names.Shutter : state.Spec.Profile.Heartbeat.Name;
        return new PrioritizedRequest(new DeviceRequest.Read(name), Priority.Verify);
    }
}
