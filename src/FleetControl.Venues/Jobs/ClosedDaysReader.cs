using System.Globalization;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>
/// Reads the key <c>closed</c> of a venue or a job: weekdays, dates, yearly days, and ranges of days.
/// </summary>
internal static class ClosedDaysReader
{
    private const int MinWeekdayLetters = 3;

    /// <summary>A yearly day is read as a day of this year, so that Feb 29 is one.</summary>
    private const string LeapYear = "2000";

    private static readonly string[] RangeSeparators = ["..", " to "];
    private static readonly string[] YearlyFormats = ["yyyy MMM d", "yyyy MMMM d", "yyyy d MMM", "yyyy d MMMM"];

    public static ImmutableArray<ClosedDays> Read(YamlFields fields, Problems problems)
    {
        var closedDays = ImmutableArray.CreateBuilder<ClosedDays>();
        foreach (var source in fields.ReadTexts("closed"))
        {
            var days = ParseWeekday(source.Text) ?? ParseDayOrRange(source.Text);
            if (days is not null)
            {
                closedDays.Add(days);
                continue;
            }

            problems.Add(
                source.Location,
                $"{Wording.Quote(source.Text)} is not a closed day. Write 2027-05-01, "
                    + "a range 2027-08-02..2027-08-15 with the earlier day first, 'Dec 25' for every year, or monday."
            );
        }

        return closedDays.ToImmutable();
    }

    /// <summary>Takes anything from "mon" to "mondays".</summary>
    private static ClosedDays? ParseWeekday(string text)
    {
        if (text.Length < MinWeekdayLetters)
        {
            return null;
        }

        foreach (var weekday in Enum.GetValues<DayOfWeek>())
        {
            if ($"{weekday}s".StartsWith(text, StringComparison.OrdinalIgnoreCase))
            {
                return new ClosedDays(First: default, Last: default, Weekday: weekday);
            }
        }

        return null;
    }

    private static ClosedDays? ParseDayOrRange(string text)
    {
        // A single day is both ends of its range.
        var ends = text.Split(RangeSeparators, StringSplitOptions.TrimEntries);
        if (ends.Length > 2 || ParseDay(ends[0]) is not { } first || ParseDay(ends[^1]) is not { } last)
        {
            return null;
        }

        if (first.IsYearly != last.IsYearly)
        {
            return null;
        }

        // A yearly range may run over New Year.
        var isInOrder = first.IsYearly || first.Date <= last.Date;
        return isInOrder ? new ClosedDays(first.Date, last.Date, first.IsYearly) : null;
    }

    private static Day? ParseDay(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (DateOnly.TryParseExact(text, "yyyy-M-d", culture, DateTimeStyles.None, out var date))
        {
            return new Day(date, IsYearly: false);
        }

        if (DateOnly.TryParseExact($"{LeapYear} {text}", YearlyFormats, culture, DateTimeStyles.None, out date))
        {
            return new Day(date, IsYearly: true);
        }

        return null;
    }

    /// <summary>One date, or its month and day in every year.</summary>
    private sealed record Day(DateOnly Date, bool IsYearly);
}
