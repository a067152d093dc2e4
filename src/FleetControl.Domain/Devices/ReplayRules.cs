using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>A write that no run waits for, as things stood when it was sent.</summary>
/// <param name="WasLost">The device had the desired value once, and was found without it.</param>
internal sealed record Replay(string Name, string Message, bool WasLost, SettingProgress ProgressBefore);

/// <summary>Gives each write that nobody has just asked for its line in the device's history.</summary>
internal static class ReplayRules
{
    /// <summary>Null if a run waits for the write. A change that comes while it is under way does not own it.</summary>
    public static Replay? FindReplay(DeviceState state, DeviceRequest.Write write)
    {
        var progress = state.Observed.ProgressOf(write.Name);
        if (progress.IsAwaited)
        {
            return null;
        }

        var was = state.Observed.ValueOf(write.Name);
        var from = was?.Text ?? "an unknown value";
        var message = $"{write.Name} from {from} to {write.Value}: {FindCause(state, write)}";
        var wasLost = was is not null && progress.ReplayCause is null && !state.Undelivered.Contains(write.Name);
        return new Replay(write.Name, message, wasLost, progress);
    }

    /// <param name="state">The state that has taken in the reply.</param>
    public static DeviceState AfterReply(DeviceState state, Replay replay, DeviceReply reply, DateTimeOffset now)
    {
        if (!MayHaveChangedDevice(reply, replay.ProgressBefore))
        {
            return state;
        }

        var doubt = reply is DeviceReply.Accepted ? "" : " (the device did not confirm it)";
        state = state.WithEvent(new DeviceEvent(now, DeviceEvent.Replayed, replay.Message + doubt));
        return replay.WasLost ? UnverifiedWriteRules.AfterLossOf(replay.Name, state) : state;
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
