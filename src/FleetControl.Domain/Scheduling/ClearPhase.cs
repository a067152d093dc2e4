using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Scheduling;

/// <summary>
/// Stops keeping the restored settings that nobody had asked for before the job, and goes on to the next batch.
/// </summary>
internal sealed class ClearPhase : JobPhaseHandler
{
    public override bool IsInterruptible => false;

    public override JobEffect GetEffect(JobContext context)
    {
        var parts = RestorePlanner.PlanClear(context.ChangedRows);
        return context.SubmitIfAny(new ChangeRequest("stop keeping what was restored", parts), stepKey: "clear");
    }

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now)
    {
        var cursor = context.Cursor;
        var rows = context.ChangedRows.Select(row => row.WithoutChanges());
        var isLastBatch = cursor.Batch + 1 >= context.Run.BatchCount;
        if (isLastBatch || cursor.Ending is not null)
        {
            return context.MoveTo(cursor with { Phase = JobPhase.Finished }, rows);
        }

        var nextBatch = cursor with { Batch = cursor.Batch + 1, Step = 0, Phase = JobPhase.ReadBefore };
        return context.MoveTo(nextBatch, rows);
    }

    public override string Describe(JobRun run) => DescribeEnding(run);
}
