using Cronos;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Jobs;

/// <summary>Days on which a venue is shut, both ends included.</summary>
/// <param name="IsYearly">The years mean nothing, and the range may run over New Year.</param>
internal sealed record ClosedDays(DateOnly First, DateOnly Last, bool IsYearly = false, DayOfWeek? Weekday = null)
{
    public bool Contains(DateOnly day)
    {
        var (first, last, asked) = (InYear(First), InYear(Last), InYear(day));
        return Weekday is { } weekday ? day.DayOfWeek == weekday
            : !IsYearly ? First <= day && day <= Last
            : first <= last ? first <= asked && asked <= last
            : asked >= first || asked <= last;
    }

    private static int InYear(DateOnly day) => (day.Month * 100) + day.Day;
}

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
    private static readonly TimeSpan Horizon = TimeSpan.FromDays(5 * 366);

    public bool IsEmpty => Crons.IsEmpty && Dates.IsEmpty;

    public string Description =>
        IsEmpty
            ? "on request"
            : string.Join("; ", CronTexts.Concat(Dates.IsEmpty ? [] : [Wording.Count(Dates.Length, "date")]));

    /// <summary>The cron lines as they were written.</summary>
    public ImmutableArray<string> CronTexts { get; init; } = [];

    /// <summary>A time that the spring change skips is the moment of the change, and a time that autumn repeats is its first passing.</summary>
    public static DateTimeOffset Resolve(DateTime local, TimeZoneInfo zone)
    {
        while (zone.IsInvalidTime(local))
        {
            local = local.AddMinutes(1).AddSeconds(-local.Second);
        }

        return new DateTimeOffset(
            local,
            zone.IsAmbiguousTime(local) ? zone.GetAmbiguousTimeOffsets(local).Max() : zone.GetUtcOffset(local)
        );
    }

    public DateTimeOffset? NextAfter(DateTimeOffset moment) =>
        Crons
            .Select(cron => NextOf(cron, moment))
            .Concat(
                Dates.Where(date => date > moment).Select(date => (DateTimeOffset?)TimeZoneInfo.ConvertTime(date, Zone))
            )
            .Min();

    public IEnumerable<DateTimeOffset> Between(DateTimeOffset after, DateTimeOffset until)
    {
        for (var start = NextAfter(after); start <= until; start = NextAfter(start.Value))
        {
            yield return start.Value;
        }
    }

    private DateTimeOffset? NextOf(CronExpression cron, DateTimeOffset moment)
    {
        var from = moment;
        while (cron.GetNextOccurrence(from, Zone) is { } start && start - moment < Horizon)
        {
            var isClosed = Closed.Any(days => days.Contains(DateOnly.FromDateTime(start.DateTime)));

            // Cronos runs a line that holds a range or a step in both passings of the repeated hour.
            if (!isClosed && Resolve(start.DateTime, Zone) == start)
            {
                return start;
            }

            from = isClosed ? Resolve(start.Date.AddDays(1), Zone).AddSeconds(-1) : start;
            from = from > start ? from : start;
        }

        return null;
    }
}
