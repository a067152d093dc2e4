using Cronos;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Jobs;

/// <summary>When a job starts, in the venue's time zone.</summary>
/// <param name="Dates">One-off starts, which take no notice of closed days.</param>
internal sealed record Schedule(
    TimeZoneInfo Zone,
    ImmutableArray<CronExpression> Crons,
    ImmutableArray<DateTimeOffset> Dates,
    ImmutableArray<ClosedDays> Closed
)
{
    /// <summary>Far enough for the 29th of February; and the end of the search when every day is closed.</summary>
    private static readonly TimeSpan MaxLookAhead = TimeSpan.FromDays(5 * 366);

    public bool IsEmpty => Crons.IsEmpty && Dates.IsEmpty && Triggers.IsEmpty;

    public bool HasClosedDays => !Closed.IsEmpty || IsClosedByCalendars;

    public string Description
    {
        get
        {
            if (IsEmpty)
            {
                return "on request";
            }

            var lines = CronLines.Select(line => line.Text).Append(Weekly?.Describe()).OfType<string>();
            var texts = Dates.IsEmpty ? lines : lines.Append(Wording.Count(Dates.Length, "date"));
            return string.Join("; ", texts.Concat(Triggers.Select(trigger => trigger.Describe())));
        }
    }

    /// <summary>The cron lines as they were written, in the order of <see cref="Crons"/>.</summary>
    public ImmutableArray<SourceText> CronLines { get; init; } = [];

    /// <summary>Its days and times, whose lines are the last of <see cref="Crons"/>.</summary>
    public WeeklyTimes? Weekly { get; init; }

    public ImmutableArray<EventTrigger> Triggers { get; init; } = [];

    /// <summary>What <see cref="Triggers"/> give, by the calendars as they were last read.</summary>
    public EventStarts EventStarts { get; init; } = EventStarts.None;

    /// <summary>A calendar closes the venue, and the job takes notice of that.</summary>
    public bool IsClosedByCalendars { get; init; }

    /// <summary>Those days, by the calendars as they were last read.</summary>
    public ImmutableArray<ClosedDays> CalendarClosed { get; init; } = [];

    /// <summary>
    /// The moment of a local time. A time that the spring change skips is the moment of the change, and a time that
    /// autumn repeats is its first passing.
    /// </summary>
    public static DateTimeOffset ResolveLocalTime(DateTime local, TimeZoneInfo zone)
    {
        while (zone.IsInvalidTime(local))
        {
            local = local.AddMinutes(1).AddSeconds(-local.Second);
        }

        var offset = zone.IsAmbiguousTime(local) ? zone.GetAmbiguousTimeOffsets(local).Max() : zone.GetUtcOffset(local);
        return new DateTimeOffset(local, offset);
    }

    /// <summary>The first start after a moment; null if there is none.</summary>
    public DateTimeOffset? NextStartAfter(DateTimeOffset moment)
    {
        var cronStarts = Crons.Select(cron => FindNextStart(cron, moment));
        var dates = EventStarts.NextAfter(moment) is { } next ? Dates.Append(next.At) : Dates;
        var dateStarts = dates
            .Where(date => date > moment)
            .Select(date => (DateTimeOffset?)TimeZoneInfo.ConvertTime(date, Zone));
        return cronStarts.Concat(dateStarts).Min();
    }

    /// <summary>The starts after one moment, up to and including another.</summary>
    public IEnumerable<DateTimeOffset> StartsBetween(DateTimeOffset after, DateTimeOffset until)
    {
        var previous = after;
        while (NextStartAfter(previous) is { } start && start <= until)
        {
            yield return start;
            previous = start;
        }
    }

    public bool IsClosedOn(DateOnly day) => Closed.Concat(CalendarClosed).Any(days => days.Contains(day));

    private DateTimeOffset? FindNextStart(CronExpression cron, DateTimeOffset moment)
    {
        var searchFrom = moment;
        while (cron.GetNextOccurrence(searchFrom, Zone) is { } start && start - moment < MaxLookAhead)
        {
            if (IsClosedOn(DateOnly.FromDateTime(start.DateTime)))
            {
                var endOfDay = ResolveLocalTime(start.Date.AddDays(1), Zone).AddSeconds(-1);
                searchFrom = endOfDay > start ? endOfDay : start;
                continue;
            }

            // Cronos runs a line that holds a range or a step in both passings of the repeated hour.
            var isFirstPassing = ResolveLocalTime(start.DateTime, Zone) == start;
            if (isFirstPassing)
            {
                return start;
            }

            searchFrom = start;
        }

        return null;
    }
}
