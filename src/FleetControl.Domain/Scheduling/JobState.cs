namespace FleetControl.Domain.Scheduling;

/// <summary>How a job's run stands or ended, or why a start was not made.</summary>
internal enum JobState
{
    Running,
    Done,
    Partial,
    Cancelled,
    Missed,
    Skipped,
}
