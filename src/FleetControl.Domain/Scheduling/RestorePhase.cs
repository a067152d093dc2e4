using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Scheduling;

/// <summary>Submits the change that puts back what the job changed in this batch.</summary>
internal sealed class RestorePhase : JobPhaseHandler
{
    public override bool IsInterruptible => false;

    public override JobEffect GetEffect(JobContext context)
    {
        var request = new ChangeRequest("restore", RestorePlanner.PlanRestore(context.ChangedRows));
        return context.SubmitIfAny(request, stepKey: "restore");
    }

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now) =>
        context.MoveTo(context.Cursor with { Phase = JobPhase.AwaitRestore, ChangeRunId = result.Run?.Id }, []);

    public override string Describe(JobRun run) => DescribeEnding(run);
}
