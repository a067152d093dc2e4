using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetControl.Domain.Text;

/// <summary>Durations as people write them: 250ms, 5s, 10m, 2h, 1h30m, 20 minutes, 1 hour and 30 min, 2 days.</summary>
internal static partial class Durations
{
    public const string Examples = "250ms, 5s, 10m or 2h";

    private const int MaxLength = 200;
    private const int DaysPerWeek = 7;

    private static readonly TimeSpan MaxDuration = TimeSpan.FromDays(3660);

    /// <returns>Null if the text is no duration, or one of more than about ten years.</returns>
    public static TimeSpan? Parse(string text)
    {
        if (text.Trim() == "0")
        {
            return TimeSpan.Zero;
        }

        if (text.Length > MaxLength)
        {
            return null;
        }

        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var amounts = match.Groups["amount"].Captures;
        var units = match.Groups["unit"].Captures;
        var milliseconds = 0.0;
        for (var index = 0; index < amounts.Count; index++)
        {
            milliseconds += ReadAmount(amounts[index].Value) * MillisecondsPer(units[index].Value);
        }

        return milliseconds <= MaxDuration.TotalMilliseconds ? TimeSpan.FromMilliseconds(milliseconds) : null;
    }

    public static string Format(TimeSpan span) =>
        span switch
        {
            { TotalSeconds: < 1 } => FormattableString.Invariant($"{span.TotalMilliseconds:0} ms"),
            { TotalSeconds: < 120 } => FormattableString.Invariant($"{span.TotalSeconds:0.#} s"),
            { TotalMinutes: < 120 } => FormattableString.Invariant($"{span.TotalMinutes:0} min"),
            { TotalHours: < 48 } => FormattableString.Invariant($"{span.TotalHours:0.#} h"),
            _ => FormattableString.Invariant($"{span.TotalDays:0} days"),
        };

    /// <summary>Formats how old something is, in whole seconds and as one second at least.</summary>
    public static string FormatAge(TimeSpan span) =>
        Format(TimeSpan.FromSeconds(Math.Max(1, Math.Round(span.TotalSeconds))));

    private static double ReadAmount(string amount) =>
        char.ToLowerInvariant(amount[0]) switch
        {
            'a' or 'o' => 1,
            'h' => 0.5,
            _ => double.Parse(amount, CultureInfo.InvariantCulture),
        };

    private static double MillisecondsPer(string unit) =>
        unit.ToLowerInvariant() switch
        {
            ['m', 's', ..] or ['m', 'i', 'l', ..] => 1,
            ['s', ..] => TimeSpan.MillisecondsPerSecond,
            ['m', ..] => TimeSpan.MillisecondsPerMinute,
            ['h', ..] => TimeSpan.MillisecondsPerHour,
            ['w', ..] => DaysPerWeek * TimeSpan.MillisecondsPerDay,
            _ => TimeSpan.MillisecondsPerDay,
        };

    [GeneratedRegex(
        @"^\s*(?:(?<amount>[0-9]{1,9}(?:\.[0-9]{1,3})?|\b(?:half an?|an?|one)\b)\s*"
            + @"(?<unit>milliseconds?|msecs?|ms|minutes?|mins?|m|seconds?|secs?|s|hours?|hrs?|h|days?|d|weeks?)"
            + @"\s*(?:(?:,\s*and|,|and)\s*(?=\w))?){1,4}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
