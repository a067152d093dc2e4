using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>
/// Takes a job's run through its phases: names the next effect, and turns that effect's result into the run's progress.
/// What each phase does is in its <see cref="JobPhaseHandler"/>.
/// </summary>
internal sealed class JobMachine(JobRun run, Venue venue)
{
    private readonly JobContext _context = new(run, venue);
    private readonly JobPhaseHandler _phase = JobPhaseHandler.For(run.Cursor.Phase);

    /// <summary>A cancelled run stops waiting at once, and still restores what it has changed.</summary>
    public static JobRunDelta Cancel(JobRun run, string by)
    {
        var cursor = run.Cursor with { Ending = JobState.Cancelled, Note = $"cancelled by {by}" };
        if (JobPhaseHandler.For(cursor.Phase).IsInterruptible)
        {
            cursor = cursor with { Phase = JobPhase.Restore, ChangeRunId = null, Deadline = null };
        }

        return new JobRunDelta(run.Id, cursor, []);
    }

    public JobEffect GetNextEffect() => _phase.GetEffect(_context);

    /// <summary>Also goes on through the batch's phases that need no effect, so that they cost no write.</summary>
    public JobRunDelta Advance(JobEffectResult result, DateTimeOffset now)
    {
        var delta = _phase.Complete(_context, DeviceRenames.Apply(result, _context.Venue.Fleet), now);
        var next = new JobMachine(_context.Run.After(delta), _context.Venue);
        var needsEffect = next.GetNextEffect() is not JobEffect.None;
        var isNewBatch = delta.Cursor.Batch != _context.Cursor.Batch;
        if (needsEffect || isNewBatch)
        {
            return delta;
        }

        var later = next.Advance(JobEffectResult.Nothing, now);
        return later with { Rows = [.. later.Rows.UnionBy(delta.Rows, row => row.Device)] };
    }
}
