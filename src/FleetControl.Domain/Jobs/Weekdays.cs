using System.Text.RegularExpressions;

namespace FleetControl.Domain.Jobs;

/// <summary>Days of the week as people write them: Tuesday-Sunday, Fri to Mon, weekdays, "Mon, Wed and Fri".</summary>
internal static partial class Weekdays
{
    public const string Examples = "Tuesday-Sunday, weekdays, weekends, daily or 'Mon, Wed, Fri'";

    private const int MinLetters = 2;
    private const int MaxLength = 200;

    /// <summary>The week from Monday.</summary>
    public static ImmutableArray<DayOfWeek> All { get; } = Between(DayOfWeek.Monday, DayOfWeek.Sunday);

    /// <returns>Each day once, from Monday; null if the text is not days of the week.</returns>
    public static ImmutableArray<DayOfWeek>? Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        var days = text.ToLowerInvariant().Split("except") switch
        {
            [var list] => ParseList(list),
            [var list, var exceptions] when ParseList(exceptions) is { } leftOut => ParseList(list)?.Except(leftOut),
            _ => null,
        };
        ImmutableArray<DayOfWeek> inOrder = [.. All.Intersect(days ?? [])];
        return inOrder.IsEmpty ? null : inOrder;
    }

    private static List<DayOfWeek>? ParseList(string text)
    {
        var plain = RangeSign().Replace(EveryDay().Replace(text, "daily"), "-");
        var days = new List<DayOfWeek>();
        foreach (var item in ListSeparator().Split(plain).Where(item => item.Length > 0))
        {
            if (ParseItem(item) is not { } itemDays)
            {
                return null;
            }

            days.AddRange(itemDays);
        }

        return days.Count > 0 ? days : null;
    }

    private static ImmutableArray<DayOfWeek>? ParseItem(string item) =>
        item switch
        {
            "daily" or "all" => All,
            "weekday" or "weekdays" => Between(DayOfWeek.Monday, DayOfWeek.Friday),
            "weekend" or "weekends" => Between(DayOfWeek.Saturday, DayOfWeek.Sunday),
            _ => ParseDayOrRange(item),
        };

    /// <summary>"Monday to Monday" is refused, as it may be one day or all seven.</summary>
    private static ImmutableArray<DayOfWeek>? ParseDayOrRange(string item) =>
        Array.ConvertAll(item.Split('-'), ParseDay) switch
        {
            [{ } day] => [day],
            [{ } first, { } last] when first != last => Between(first, last),
            _ => null,
        };

    /// <summary>Takes anything from "mo" to "mondays".</summary>
    private static DayOfWeek? ParseDay(string word)
    {
        var letters = word.TrimEnd('.');
        if (letters == "weds")
        {
            return DayOfWeek.Wednesday;
        }

        var days = All.Where(day => $"{day}s".StartsWith(letters, StringComparison.OrdinalIgnoreCase)).ToList();
        return letters.Length >= MinLetters && days is [var only] ? only : null;
    }

    private static ImmutableArray<DayOfWeek> Between(DayOfWeek first, DayOfWeek last)
    {
        var count = ((last - first + CronPattern.DaysPerWeek) % CronPattern.DaysPerWeek) + 1;
        return [.. Enumerable.Range((int)first, count).Select(day => (DayOfWeek)(day % CronPattern.DaysPerWeek))];
    }

    [GeneratedRegex(@"\bevery\s*day\b")]
    private static partial Regex EveryDay();

    [GeneratedRegex(@"\s*(?:[-\u2013\u2014]|\.\.|\b(?:to|through|thru|until|till)\b)\s*")]
    private static partial Regex RangeSign();

    [GeneratedRegex(@"[\s,;&+/]|\b(?:and|every|on|from)\b")]
    private static partial Regex ListSeparator();
}
