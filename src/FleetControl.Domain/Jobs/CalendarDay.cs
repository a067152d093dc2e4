using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetControl.Domain.Jobs;

/// <summary>One date, or its month and day in every year.</summary>
internal sealed partial record CalendarDay(DateOnly Date, bool IsYearly)
{
    /// <summary>A yearly day is read as a day of this year, so that Feb 29 is one.</summary>
    private const string LeapYear = "2000";

    private static readonly string[] NamedMonthFormats = ["MMM d yyyy", "MMMM d yyyy", "d MMM yyyy", "d MMMM yyyy"];

    /// <summary>
    /// Takes 2027-12-25, "Dec 25" and "25th December 2027". A date in figures is year first only, since 01/02 means
    /// two things.
    /// </summary>
    public static CalendarDay? Parse(string text)
    {
        var words = string.Join(' ', Filler().Split(text).Where(word => word.Length > 0));
        if (ParseExact(words, ["yyyy-M-d", .. NamedMonthFormats]) is { } date)
        {
            return new CalendarDay(date, IsYearly: false);
        }

        return ParseExact($"{words} {LeapYear}", NamedMonthFormats) is { } day
            ? new CalendarDay(day, IsYearly: true)
            : null;
    }

    private static DateOnly? ParseExact(string text, string[] formats) =>
        DateOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    /// <summary>What stands between the parts of a date, and the last letter of "Sept".</summary>
    [GeneratedRegex(@"[\s,.]|(?<=[0-9])(?:st|nd|rd|th)\b|\b(?:of|the)\b|(?<=\bsep)t\b", RegexOptions.IgnoreCase)]
    private static partial Regex Filler();
}
