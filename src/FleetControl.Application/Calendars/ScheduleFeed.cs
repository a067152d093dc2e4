using FleetControl.Actors;
using FleetControl.Contracts;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Application.Calendars;

/// <summary>The coming starts and closed days, as a feed that a calendar program can subscribe to.</summary>
internal sealed class ScheduleFeed(VenueSource venue, VenueKind kind, JobOperations jobs, TimeProvider clock)
{
    private const int MaxStartsPerJob = 500;

    /// <summary>A start has no length, but some programs do not show an event that has none.</summary>
    private static readonly TimeSpan ShownLength = TimeSpan.FromMinutes(5);

    public string Write(int days)
    {
        var current = venue.Current;
        var now = clock.GetUtcNow();
        var starts = jobs.Agenda(days, MaxStartsPerJob).Select(ToEntry);
        var closures = Closure.Between(current, now, now.AddDays(days)).Select(ToEntry);
        var name = kind.IsRehearsal ? $"{current.Name} (rehearsal)" : current.Name;
        return IcsWriter.Write(name, starts.Concat(closures), now);
    }

    private static CalendarEntry ToEntry(StartDto start) =>
        new(start.Event is null ? start.Job : $"{start.Job}: {start.Event}", start.At, start.At + ShownLength);

    private static CalendarEntry ToEntry(Closure closure)
    {
        var day = new DateTimeOffset(closure.Day, TimeOnly.MinValue, TimeSpan.Zero);
        return new CalendarEntry(closure.Describe(), day, day.AddDays(1)) { IsAllDay = true };
    }
}
