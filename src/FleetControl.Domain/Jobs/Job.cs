namespace FleetControl.Domain.Jobs;

/// <summary>One entry of jobs.yaml: what to do, and when.</summary>
/// <param name="MaxLateness">A start that was missed by less than this is still made.</param>
internal sealed record Job(string Name, string? Description, Schedule Schedule, TimeSpan MaxLateness, JobPlan Plan)
{
    /// <summary>What its entry has that is allowed, but has no effect.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}
