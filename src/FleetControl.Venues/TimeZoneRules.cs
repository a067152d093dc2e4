using NodaTime;
using static System.TimeZoneInfo;

namespace FleetControl.Venues;

/// <summary>Turns a zone of NodaTime's database into the <see cref="TimeZoneInfo"/> that Cronos needs.</summary>
internal static class TimeZoneRules
{
    // Outside these years a zone keeps its standard time.
    private const int FirstYear = 2020;
    private const int LastYear = 2199;

    /// <summary>.NET reads this as the start of the year where a rule starts, and else as its end.</summary>
    private static readonly TransitionTime EdgeOfYear = TransitionTime.CreateFixedDateRule(DateTime.MinValue, 1, 1);

    public static TimeZoneInfo Convert(string id, DateTimeZone zone)
    {
        var baseOffset = zone.GetZoneInterval(GetStartOfYear(zone, LastYear)).StandardOffset.ToTimeSpan();
        var rules = Enumerable
            .Range(FirstYear, LastYear - FirstYear + 1)
            .SelectMany(year => CreateRules(zone, year, baseOffset));
        return CreateCustomTimeZone(id, baseOffset, id, id, id, [.. rules]);
    }

    private static Instant GetStartOfYear(DateTimeZone zone, int year) =>
        zone.AtStartOfDay(new LocalDate(year, 1, 1)).ToInstant();

    /// <summary>A rule holds one change, or one and the change back. A year with more gets several.</summary>
    private static IEnumerable<AdjustmentRule> CreateRules(DateTimeZone zone, int year, TimeSpan baseOffset)
    {
        var changes = FindChanges(zone, year);
        var firstDay = new DateTime(year, 1, 1);
        var endOfYear = new DateTime(year, 12, 31);
        if (changes.Count == 0)
        {
            var offset = zone.GetUtcOffset(GetStartOfYear(zone, year)).ToTimeSpan();
            var unused = TransitionTime.CreateFixedDateRule(DateTime.MinValue, 12, 31);
            yield return AdjustmentRule.CreateAdjustmentRule(
                firstDay,
                endOfYear,
                TimeSpan.Zero,
                EdgeOfYear,
                unused,
                offset - baseOffset
            );
        }

        while (changes.Count > 0)
        {
            var count = changes is [var first, var second, ..] && second.After == first.Before ? 2 : 1;
            var own = changes[..count];
            changes = changes[count..];
            var lastDay = changes.Count == 0 ? endOfYear : GetDayBetween(own[^1], changes[0]);
            yield return CreateRule(firstDay, lastDay, own, baseOffset);
            firstDay = lastDay.AddDays(1);
        }
    }

    /// <summary>The lower offset always counts as standard time, even in Ireland and Morocco.</summary>
    private static AdjustmentRule CreateRule(DateTime firstDay, DateTime lastDay, List<Change> own, TimeSpan baseOffset)
    {
        var forward = own.Find(change => change.After > change.Before);
        var back = own.Find(change => change.After < change.Before);
        var standard = forward?.Before ?? back!.After;
        return AdjustmentRule.CreateAdjustmentRule(
            firstDay,
            lastDay,
            (own[0].After - own[0].Before).Duration(),
            ToTransition(forward),
            ToTransition(back),
            standard - baseOffset
        );
    }

    private static List<Change> FindChanges(DateTimeZone zone, int year)
    {
        var intervals = zone.GetZoneIntervals(GetStartOfYear(zone, year), GetStartOfYear(zone, year + 1)).ToList();
        var changes = intervals.Zip(intervals.Skip(1), (before, after) =>
            new Change(
                before.IsoLocalEnd.ToDateTimeUnspecified(),
                before.WallOffset.ToTimeSpan(),
                after.WallOffset.ToTimeSpan()
            )
        );
        return [.. changes.Where(change => change.Before != change.After)];
    }

    private static DateTime GetDayBetween(Change first, Change second) =>
        (first.At + ((second.At - first.At) / 2)).Date;

    private static TransitionTime ToTransition(Change? change)
    {
        if (change is null)
        {
            return EdgeOfYear;
        }

        var timeOfDay = DateTime.MinValue + change.At.TimeOfDay;
        return TransitionTime.CreateFixedDateRule(timeOfDay, change.At.Month, change.At.Day);
    }

    /// <summary>A change of the offset from UTC.</summary>
    /// <param name="At">What the clocks show just before they are changed.</param>
    private sealed record Change(DateTime At, TimeSpan Before, TimeSpan After);
}
