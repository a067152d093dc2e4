using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Scheduling;

/// <summary>
/// A device that holds its power-on back for a job cannot take that job's other settings. A step does not wait for
/// it, or each would wait for the other.
/// </summary>
internal static class SparedDevices
{
    /// <summary>The change's run as the job takes it, once only such devices are pending. Null until then.</summary>
    public static Run? Settle(JobRun run, Run changeRun, Func<string, DeviceStatus> statusOf)
    {
        if (run.Cursor.Phase != JobPhase.Await)
        {
            return null;
        }

        var poweredByStep = run
            .Plan.Steps[run.Cursor.Step]
            .Parts.Where(part => part.Settings.ContainsKey(Names.Power))
            .SelectMany(part => part.Devices)
            .ToHashSet();
        var pending = changeRun.Devices.Where(outcome => outcome.State == OutcomeState.Pending).ToList();
        if (pending.Exists(outcome => poweredByStep.Contains(outcome.Id) || !statusOf(outcome.Id).IsSparedForJob))
        {
            return null;
        }

        return changeRun with
        {
            Devices = [.. changeRun.Devices.Select(ToDormantIfPending)],
        };
    }

    private static DeviceOutcome ToDormantIfPending(DeviceOutcome outcome)
    {
        if (outcome.State != OutcomeState.Pending)
        {
            return outcome;
        }

        return new DeviceOutcome(outcome.Id, OutcomeState.Blocked, ScreenWords.LeftOff) { IsDormant = true };
    }
}
