using System.Text.Json.Serialization;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Contracts;

/// <summary>A coming start of a job.</summary>
internal sealed record StartDto(string Job, DateTimeOffset At)
{
    public const int MaxDays = 1000;
    public const int MaxStarts = 100_000;

    /// <summary>The calendar that gives this start, if one does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Calendar { get; init; }

    /// <summary>The title of that calendar's event.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Event { get; init; }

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
        return job.Schedule.StartsBetween(justBefore, justBefore.AddDays(days)).Select(at => Of(job, at));
    }

    private static StartDto Of(Job job, DateTimeOffset at)
    {
        var ofEvent = job.Schedule.EventStarts.Find(at);
        return new StartDto(job.Name, at) { Calendar = ofEvent?.Calendar, Event = ofEvent?.Event.Title };
    }
}
