using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>A start from a backup takes the room as it is: no run goes on, and no start is made up.</summary>
internal static class BackupStart
{
    private const string Note = "the server started from a backup, so this run was not resumed and restored nothing";

    /// <summary>Empty if there is no backup, or it has been dealt with. The last transition says that it has.</summary>
    public static List<SchedulerTransition> Plan(
        SchedulerState state,
        Venue venue,
        DateTimeOffset? backupTakenAt,
        DateTimeOffset now
    )
    {
        if (backupTakenAt is null || backupTakenAt == state.BackupTakenAt)
        {
            return [];
        }

        var abandoned = state.Runs.Values.Where(run => run.State == JobState.Running).Select(Abandon);
        var missed = new DueStartResolver(state, venue, now) { IsFromBackup = true }.Resolve();
        return [.. abandoned, missed with { BackupTakenAt = backupTakenAt }];
    }

    private static SchedulerTransition Abandon(JobRun run)
    {
        var cursor = new JobCursor(run.Cursor.Batch, run.Cursor.Step, JobPhase.Finished)
        {
            Ending = JobState.Cancelled,
            Note = Note,
        };
        return new SchedulerTransition { Delta = new JobRunDelta(run.Id, cursor, []) };
    }
}
