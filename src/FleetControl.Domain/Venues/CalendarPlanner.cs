using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Venues;

/// <summary>Turns the events of a venue's calendars into its closed days and its jobs' starts.</summary>
internal static class CalendarPlanner
{
    /// <summary>The venue with what these states give, in place of what earlier ones gave.</summary>
    public static Venue Apply(Venue venue, ImmutableDictionary<string, CalendarState> states)
    {
        var informed = venue with { CalendarStates = states };
        ImmutableArray<ClosedDays> closed = [.. venue.Calendars.SelectMany(source => FindClosedDays(informed, source))];
        return informed with
        {
            CalendarClosedDays = closed,
            Jobs = [.. venue.Jobs.Select(job => job with { Schedule = Plan(informed, job.Schedule, closed) })],
        };
    }

    /// <summary>The days that an event covers from midnight to midnight, if it is one that closes the venue.</summary>
    public static ClosedDays? FindClosedDays(CalendarSource source, CalendarEntry entry, TimeZoneInfo zone)
    {
        if (source.Closes?.Admits(entry) != true)
        {
            return null;
        }

        var first = DayOf(entry.Start.AddTicks(-1), zone).AddDays(1);

        // Some programs end a whole day at 23:59.
        var last = DayOf(entry.End.AddMinutes(1), zone).AddDays(-1);
        return first <= last ? new ClosedDays(first, last) { Name = entry.Title } : null;
    }

    private static IEnumerable<ClosedDays> FindClosedDays(Venue venue, CalendarSource source) =>
        EventsOf(venue, source.Name)
            .Select(entry => FindClosedDays(source, entry, venue.TimeZone))
            .OfType<ClosedDays>();

    private static Schedule Plan(Venue venue, Schedule schedule, ImmutableArray<ClosedDays> closed)
    {
        var withClosed = schedule with { CalendarClosed = schedule.IsClosedByCalendars ? closed : [] };
        var starts = schedule.Triggers.SelectMany(trigger => FindStarts(venue, withClosed, trigger));
        return withClosed with { EventStarts = new EventStarts(starts) };
    }

    private static IEnumerable<EventStart> FindStarts(Venue venue, Schedule schedule, EventTrigger trigger)
    {
        // The day on which an event begins decides, so that the jobs before and after it are made or left together.
        var events = EventsOf(venue, trigger.Calendar)
            .Where(entry => trigger.Admits(entry) && !schedule.IsClosedOn(DayOf(entry.Start, venue.TimeZone)));
        return (trigger.IsAfterEnd ? FindLastOfEachRun(venue, trigger, events) : events)
            .Select(entry => new EventStart(trigger.StartFor(entry), trigger.Calendar, entry))
            .Where(start => start.At >= start.Event.KnownSince);
    }

    /// <summary>
    /// A job after one event must not switch the room off under the next, nor undo the job that has prepared for it.
    /// </summary>
    private static IEnumerable<CalendarEntry> FindLastOfEachRun(
        Venue venue,
        EventTrigger trigger,
        IEnumerable<CalendarEntry> events
    )
    {
        var preparations = venue
            .Jobs.SelectMany(job => job.Schedule.Triggers)
            .Where(other => !other.IsAfterEnd && other.Calendar == trigger.Calendar)
            .ToList();
        var neededFrom = DateTimeOffset.MaxValue;
        foreach (var endingTogether in events.GroupBy(entry => entry.End).OrderByDescending(group => group.Key))
        {
            var longestKnown = endingTogether.MinBy(entry => entry.KnownSince)!;
            if (trigger.StartFor(longestKnown) < neededFrom)
            {
                yield return longestKnown;
            }

            neededFrom = endingTogether.Select(entry => FindFirstNeed(entry, preparations)).Append(neededFrom).Min();
        }
    }

    private static DateTimeOffset FindFirstNeed(CalendarEntry entry, List<EventTrigger> preparations) =>
        preparations
            .Where(trigger => trigger.Admits(entry))
            .Select(trigger => trigger.StartFor(entry))
            .Append(entry.Start)
            .Min();

    private static ImmutableArray<CalendarEntry> EventsOf(Venue venue, string calendar) =>
        venue.CalendarStates.GetValueOrDefault(calendar)?.Events ?? [];

    private static DateOnly DayOf(DateTimeOffset moment, TimeZoneInfo zone) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(moment, zone).DateTime);
}
