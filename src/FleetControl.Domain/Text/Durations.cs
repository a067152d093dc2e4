using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetControl.Domain.Text;

/// <summary>Durations as people write them: 250ms, 5s, 10m, 2h, 1h30m, 7d.</summary>
internal static partial class Durations
{
    public const string Examples = "250ms, 5s, 10m or 2h";

    private static readonly TimeSpan MaxDuration = TimeSpan.FromDays(3660);

    /// <returns>Null if the text is no duration, or one of more than about ten years.</returns>
    public static TimeSpan? Parse(string text)
    {
        if (text.Trim() == "0")
        {
            return TimeSpan.Zero;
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
            var amount = double.Parse(amounts[index].Value, CultureInfo.InvariantCulture);
            milliseconds += amount * MillisecondsPer(units[index].Value);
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

    private static double MillisecondsPer(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "ms" => 1,
            "s" or "sec" => TimeSpan.MillisecondsPerSecond,
            "m" or "min" => TimeSpan.MillisecondsPerMinute,
            "h" => TimeSpan.MillisecondsPerHour,
            _ => TimeSpan.MillisecondsPerDay,
        };

    [GeneratedRegex(
        @"^\s*(?:(?<amount>[0-9]{1,9}(?:\.[0-9]{1,3})?)\s*(?<unit>ms|min|sec|s|m|h|d)\s*){1,4}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
