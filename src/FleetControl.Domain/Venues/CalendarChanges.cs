using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Venues;

/// <summary>Tells what a calendar has had for some time from what is new in it, or has moved.</summary>
internal static class CalendarChanges
{
    /// <summary>A start that lies further back than this is history, and nobody is waiting for it.</summary>
    private static readonly TimeSpan RecentPast = TimeSpan.FromHours(12);

    /// <summary>Gives each event that was just read the moment since which it is known.</summary>
    public static ImmutableArray<CalendarEntry> Date(
        IEnumerable<CalendarEntry> read,
        IEnumerable<CalendarEntry> earlier,
        DateTimeOffset now
    )
    {
        var knownSince = earlier.ToLookup(entry => entry with { KnownSince = default }, entry => entry.KnownSince);

        // The present is among the candidates, as the clock may have been ahead.
        return [.. read.Select(entry => entry with { KnownSince = knownSince[entry].Append(now).Min() })];
    }

    /// <summary>The recent starts that are not made, as their events became known only at this moment.</summary>
    public static IEnumerable<(Job Job, EventStart Start)> FindPassedStarts(
        Venue venue,
        string calendar,
        ImmutableArray<CalendarEntry> events,
        DateTimeOffset now
    ) =>
        from job in venue.Jobs
        from trigger in job.Schedule.Triggers
        where trigger.Calendar == calendar
        from entry in events
        where entry.KnownSince == now && trigger.Admits(entry)
        let at = trigger.StartFor(entry)
        where at < now && at > now - RecentPast

        // An event that was only renamed had this start already.
        where job.Schedule.EventStarts.Find(at) is null
        select (job, new EventStart(at, calendar, entry));
}
