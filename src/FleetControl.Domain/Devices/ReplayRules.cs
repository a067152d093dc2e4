using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Gives each write that nobody has just asked for its line in the device's history.</summary>
internal static class ReplayRules
{
    /// <param name="before">The state in which the write was sent.</param>
    /// <param name="after">The state that has taken in the reply.</param>
    public static DeviceState AfterWrite(
        DeviceState before,
        DeviceState after,
        DeviceRequest.Write write,
        DeviceReply reply,
        DateTimeOffset now
    )
    {
        var progress = before.Observed.ProgressOf(write.Name);
        if (progress.IsAwaited || !MayHaveChangedDevice(reply, progress))
        {
            return after;
        }

        var was = before.Observed.ValueOf(write.Name);
        var from = was?.Text ?? "an unknown value";
        var doubt = reply is DeviceReply.Accepted ? "" : " (the device did not confirm it)";
        var message = $"{write.Name} from {from} to {write.Value}: {FindCause(before, write)}{doubt}";
        after = after.WithEvent(new DeviceEvent(now, DeviceEvent.Replayed, message));

        var wasLost = was is not null && progress.ReplayCause is null && !before.Undelivered.Contains(write.Name);
        return wasLost ? UnverifiedWriteRules.AfterLossOf(write.Name, after) : after;
    }

    /// <summary>A write that is never answered is tried for ever, and only its first try is worth a line.</summary>
    private static bool MayHaveChangedDevice(DeviceReply reply, SettingProgress progress)
    {
        if (reply is DeviceReply.Failed { Kind: FailureKind.NoReply })
        {
            return progress.LastFailure is not { IsUnanswered: true };
        }

        return reply is DeviceReply.Accepted or DeviceReply.Refused { Kind: RefusalKind.NotUnderstood };
    }

    private static string FindCause(DeviceState state, DeviceRequest.Write write)
    {
        var desired = state.Desired.Settings[write.Name];
        var progress = state.Observed.ProgressOf(write.Name);
        if (write.Value != desired.Value || progress.WasLifted)
        {
            return ReplayCauses.Lifted;
        }

        if (state.Undelivered.Contains(write.Name))
        {
            return ReplayCauses.Undelivered(desired);
        }

        return progress.ReplayCause ?? state.Observed.ReplayCause;
    }
}
