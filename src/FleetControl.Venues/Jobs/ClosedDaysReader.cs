using System.Text.RegularExpressions;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>
/// Reads the key <c>closed</c> of a venue or a job: weekdays, dates, yearly days, and ranges of days, each of which
/// may have a name.
/// </summary>
internal static partial class ClosedDaysReader
{
    private const int MaxNameLength = 100;

    public static ImmutableArray<ClosedDays> Read(YamlFields fields, Problems problems)
    {
        var closedDays = ImmutableArray.CreateBuilder<ClosedDays>();
        foreach (var item in fields.GetItems("closed"))
        {
            var days =
                item is YamlNode.Map
                    ? ReadNamed(item, problems)
                    : ReadDays(fields.ReadScalar(item, "closed"), problems);
            closedDays.AddRange(days);
        }

        return closedDays.ToImmutable();
    }

    private static ImmutableArray<ClosedDays> ReadNamed(YamlNode item, Problems problems)
    {
        var fields = new YamlFields(item, "a closed day", problems, "day", "name");
        fields.Require("day", example: "Dec 25");
        var name = fields.ReadText("name")?.Text.Trim();
        if (name?.Length > MaxNameLength)
        {
            problems.Add(item.Location, $"A closed day's name has at most {MaxNameLength} characters. Shorten it.");
        }

        var days = fields.ReadTexts("day").SelectMany(source => ReadDays(source, problems));
        return [.. days.Select(day => day with { Name = string.IsNullOrEmpty(name) ? null : name })];
    }

    private static ImmutableArray<ClosedDays> ReadDays(SourceText? source, Problems problems)
    {
        if (source is null)
        {
            return [];
        }

        if (Weekdays.Parse(source.Text) is { } weekdays)
        {
            return [.. weekdays.Select(weekday => new ClosedDays(First: default, Last: default, Weekday: weekday))];
        }

        if (ParseDayOrRange(source.Text) is { } days)
        {
            return [days];
        }

        problems.Add(
            source.Location,
            $"{Wording.Quote(source.Text)} is not a closed day. Write 2027-05-01, "
                + "a range 2027-08-02..2027-08-15 with the earlier day first, 'Dec 25' for every year, or monday."
        );
        return [];
    }

    private static ClosedDays? ParseDayOrRange(string text)
    {
        // A single day is both ends of its range.
        var ends = RangeSign().Split(text);
        if (ends.Length > 2 || CalendarDay.Parse(ends[0]) is not { } first)
        {
            return null;
        }

        if (CalendarDay.Parse(ends[^1]) is not { } last || first.IsYearly != last.IsYearly)
        {
            return null;
        }

        // A yearly range may run over New Year.
        var isInOrder = first.IsYearly || first.Date <= last.Date;
        return isInOrder ? new ClosedDays(first.Date, last.Date, first.IsYearly) : null;
    }

    /// <summary>A hyphen between two digits belongs to a date.</summary>
    [GeneratedRegex(@"\.\.|[\u2013\u2014]|\b(?:to|until|through)\b|(?<![0-9])-|-(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex RangeSign();
}
