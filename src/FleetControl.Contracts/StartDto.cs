using FleetControl.Domain.Errors;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Contracts;

/// <summary>A coming start of a job.</summary>
internal sealed record StartDto(string Job, DateTimeOffset At)
{
    public const int MaxDays = 1000;
    public const int MaxStarts = 100_000;

    /// <summary>The starts from a moment on, that moment included, earliest first.</summary>
    public static List<StartDto> Of(Venue venue, DateTimeOffset from, int days, int? maxPerJob = null)
    {
        if (days is < 1 or > MaxDays)
        {
            throw new InputException($"The number of days is from 1 to {MaxDays}.");
        }

        var starts = venue
            .Jobs.SelectMany(job => StartsOf(job, from, days).Take(maxPerJob ?? int.MaxValue))
            .Take(MaxStarts + 1)
            .ToList();
        if (starts.Count > MaxStarts && maxPerJob is null)
        {
            throw new InputException($"That is more than {MaxStarts} starts. Ask for fewer days.");
        }

        return [.. starts.OrderBy(start => start.At)];
    }

    private static IEnumerable<StartDto> StartsOf(Job job, DateTimeOffset from, int days)
    {
        var justBefore = from.AddTicks(-1);
        return job
            .Schedule.StartsBetween(justBefore, justBefore.AddDays(days))
            .Select(at => new StartDto(job.Name, at));
    }
}
