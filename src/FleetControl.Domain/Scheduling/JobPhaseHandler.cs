namespace FleetControl.Domain.Scheduling;

/// <summary>
/// All that one phase of a job's run does: the effect that it needs, and what follows from the result. Handlers hold
/// no state.
/// </summary>
/// <remarks>
/// <code>
///       +------------------------------ next batch ------------------------------+
///       v                                                                        |
///  ReadBefore -> Begin -> Await -> ReadAfter -> Restore -> AwaitRestore -> Clear +-> Finished
///       ^                   |
///       +---- next step ----+
/// </code>
/// A cancelled run goes to Restore and starts no further batch. It leaves ReadBefore, Await and ReadAfter at once, and
/// Begin once that has submitted its change. A job that does not restore has nothing to do from Restore to Clear.
/// </remarks>
internal abstract class JobPhaseHandler
{
    private static readonly ReadBeforePhase ReadBefore = new();
    private static readonly BeginPhase Begin = new();
    private static readonly AwaitPhase Await = new();
    private static readonly ReadAfterPhase ReadAfter = new();
    private static readonly RestorePhase Restore = new();
    private static readonly AwaitRestorePhase AwaitRestore = new();
    private static readonly ClearPhase Clear = new();
    private static readonly FinishedPhase Finished = new();

    /// <summary>Whether a cancelled run leaves this phase without waiting for its effect.</summary>
    public abstract bool IsInterruptible { get; }

    public static JobPhaseHandler For(JobPhase phase) =>
        phase switch
        {
            JobPhase.ReadBefore => ReadBefore,
            JobPhase.Begin => Begin,
            JobPhase.Await => Await,
            JobPhase.ReadAfter => ReadAfter,
            JobPhase.Restore => Restore,
            JobPhase.AwaitRestore => AwaitRestore,
            JobPhase.Clear => Clear,
            _ => Finished,
        };

    /// <summary>What has to be done before the run can leave this phase.</summary>
    public abstract JobEffect GetEffect(JobContext context);

    /// <summary>Where the run goes once the effect is done, and what its report gains.</summary>
    public abstract JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now);

    /// <summary>What an operator reads about a run in this phase.</summary>
    public abstract string Describe(JobRun run);

    /// <summary>The first step of this batch that has not begun; the number of steps if all have.</summary>
    public virtual int GetFirstStepToCome(JobRun run) => run.Plan.Steps.Length;

    /// <summary>How much longer a step that has begun may wait.</summary>
    public virtual TimeSpan GetRemainingWait(JobRun run, DateTimeOffset now) => TimeSpan.Zero;

    protected static string DescribeStep(JobRun run)
    {
        if (run.Cursor.Ending is not null)
        {
            return DescribeEnding(run);
        }

        var index = run.Cursor.Step;
        return $"step {index + 1} of {run.Plan.Steps.Length}: {run.Plan.Steps[index].Title}";
    }

    protected static string DescribeEnding(JobRun run) => run.Plan.Restores ? "restoring" : "finishing";
}
