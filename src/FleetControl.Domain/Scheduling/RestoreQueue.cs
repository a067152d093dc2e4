namespace FleetControl.Domain.Scheduling;

/// <summary>
/// Gives a device to one restoring run at a time, so that none takes another's values for the originals. A run waits
/// only before a batch, when it has no device itself, so two never wait for each other.
/// </summary>
internal static class RestoreQueue
{
    /// <summary>The run that this one has to wait for. Null if it may go on.</summary>
    public static JobRun? FindBlocker(SchedulerState state, JobRun run)
    {
        if (!run.Plan.Restores || !IsBeforeBatch(run))
        {
            return null;
        }

        return state.Runs.Values.FirstOrDefault(other =>
            GoesFirst(other, run) && GetBatchDevices(other).Intersect(GetBatchDevices(run)).Any()
        );
    }

    private static bool IsBeforeBatch(JobRun run) => run.Cursor is { Step: 0, Phase: JobPhase.ReadBefore };

    private static bool GoesFirst(JobRun other, JobRun run)
    {
        if (!other.Plan.Restores || other.State != JobState.Running)
        {
            return false;
        }

        return !IsBeforeBatch(other) || other.GetNumber() < run.GetNumber();
    }

    private static IEnumerable<string> GetBatchDevices(JobRun run)
    {
        var batchByDevice = run.Plan.GetBatchByDevice();
        var batch = run.Cursor.Batch;
        return run
            .Plan.Steps.SelectMany(step => step.Parts)
            .SelectMany(part => part.Devices)
            .Where(device => batchByDevice.GetValueOrDefault(device, batch) == batch);
    }
}
