using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetControl.Domain.Jobs;

/// <summary>Times of day as people write them: 8:30am, 08:30, 8.30 pm, 6pm, 18h30, noon.</summary>
internal static partial class TimesOfDay
{
    public const string Examples = "8:30am, 6pm or 18:00";

    private const int HoursPerHalfDay = 12;

    /// <returns>Null if the text is no time of day. A bare "8" is none, as it may be morning or evening.</returns>
    public static TimeOnly? Parse(string text)
    {
        var words = text.Trim().ToLowerInvariant();
        if (words is "noon" or "midday" or "12 noon")
        {
            return new TimeOnly(HoursPerHalfDay, 0);
        }

        if (words is "midnight" or "12 midnight")
        {
            return TimeOnly.MinValue;
        }

        var match = Pattern().Match(words);
        if (!match.Success || ReadHour(match) is not { } hour)
        {
            return null;
        }

        return new TimeOnly(hour, ReadNumber(match.Groups["minute"]), ReadNumber(match.Groups["second"]));
    }

    private static int? ReadHour(Match match)
    {
        var hour = ReadNumber(match.Groups["hour"]);
        var half = match.Groups["half"];
        if (!half.Success)
        {
            return match.Groups["minute"].Success && hour < CronPattern.HoursPerDay ? hour : null;
        }

        if (hour is < 1 or > HoursPerHalfDay)
        {
            return null;
        }

        var startOfHalf = half.Value == "p" ? HoursPerHalfDay : 0;
        return startOfHalf + (hour % HoursPerHalfDay);
    }

    private static int ReadNumber(Group group) =>
        group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})(?:[:.h](?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9]))?)?\s*(?:(?<half>[ap])\.?m\.?)?$"
    )]
    private static partial Regex Pattern();
}
