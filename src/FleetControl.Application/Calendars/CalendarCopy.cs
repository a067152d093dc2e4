using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Application.Calendars;

/// <summary>The last good text of a calendar, and the events that were worked out from it. It is stored.</summary>
/// <param name="ZoneId">The venue's time zone at <paramref name="WorkedOutAt"/>.</param>
internal sealed record CalendarCopy(
    string Text,
    DateTimeOffset ReadAt,
    ImmutableArray<CalendarEntry> Events,
    DateTimeOffset WorkedOutAt,
    string ZoneId
)
{
    /// <summary>Far enough for a job that is the longest time after its event, and a week late.</summary>
    public static readonly TimeSpan LookBack = EventTrigger.MaxOffset + TimeSpan.FromDays(7);

    private static readonly TimeSpan LookAhead = TimeSpan.FromDays(400);
    private static readonly TimeSpan MaxAge = TimeSpan.FromHours(1);

    /// <exception cref="CalendarException">The text is not good.</exception>
    public static CalendarCopy Create(
        string text,
        CalendarCopy? earlier,
        TimeZoneInfo zone,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        var readAt = clock.GetUtcNow();
        var events = IcsReader.Read(text, new ReadingScope(zone, readAt - LookBack, readAt + LookAhead, cancellation));
        var now = clock.GetUtcNow();
        return new CalendarCopy(text, readAt, CalendarChanges.Date(events, earlier?.Events ?? [], now), now, zone.Id);
    }

    /// <summary>Whether its events are still those that its text would give.</summary>
    public bool IsCurrent(TimeZoneInfo zone, DateTimeOffset now) =>
        ZoneId == zone.Id && WorkedOutAt <= now && now < WorkedOutAt + MaxAge;
}
