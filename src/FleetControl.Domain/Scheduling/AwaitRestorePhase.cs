using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scheduling;

/// <summary>Waits for the restore's end, and reports the devices that were not restored.</summary>
internal sealed class AwaitRestorePhase : JobPhaseHandler
{
    public override bool IsInterruptible => false;

    public override JobEffect GetEffect(JobContext context) =>
        JobEffect.AwaitIfAny(context.Cursor.ChangeRunId, deadline: null);

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now)
    {
        var outcomes = result.Run?.Devices ?? [];
        var rows = outcomes
            .Where(outcome => outcome.State is not (OutcomeState.Applied or OutcomeState.Superseded))
            .Select(outcome => RecordFailure(context.Run.RowOf(outcome.Id), outcome));
        return context.MoveTo(context.Cursor with { Phase = JobPhase.Clear, ChangeRunId = null }, rows);
    }

    public override string Describe(JobRun run) => DescribeEnding(run);

    /// <summary>
    /// A failed restore is always worth saying. With its changes forgotten the device is left out of the next phase,
    /// so it keeps the originals as its desired values, and gets there when it can.
    /// </summary>
    private static ReportRow RecordFailure(ReportRow row, DeviceOutcome outcome) =>
        row.WithAddedShortfall(outcome.State, $"restore: {outcome.Reason}").WithoutChanges();
}
