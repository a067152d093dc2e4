namespace FleetControl.Domain.Scheduling;

/// <summary>Archives the run. No phase follows: the scheduler then forgets it.</summary>
internal sealed class FinishedPhase : JobPhaseHandler
{
    public override bool IsInterruptible => false;

    public override JobEffect GetEffect(JobContext context) => new JobEffect.Archive();

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now) =>
        context.MoveTo(context.Cursor, []);

    public override string Describe(JobRun run) => DescribeEnding(run);
}
