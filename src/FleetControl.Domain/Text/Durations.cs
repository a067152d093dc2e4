using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetControl.Domain.Text;

/// <summary>Durations as people write them: 250ms, 5s, 10m, 2h, 1h30m, 7d.</summary>
internal static partial class Durations
{
    public const string Examples = "250ms, 5s, 10m or 2h";

    private static readonly TimeSpan Longest = TimeSpan.FromDays(3660);

    public static TimeSpan? Parse(string text)
    {
        if (text.Trim() == "0")
        {
            return TimeSpan.Zero;
        }

        var match = Pattern().Match(text);
        var milliseconds = match
            .Groups["amount"]
            .Captures.Zip(match.Groups["unit"].Captures, (amount, unit) =>
                double.Parse(amount.Value, CultureInfo.InvariantCulture) * Milliseconds(unit.Value)
            )
            .Sum();
        return match.Success && milliseconds <= Longest.TotalMilliseconds
            ? TimeSpan.FromMilliseconds(milliseconds)
            : null;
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

    /// <summary>In whole seconds at least.</summary>
    public static string Age(TimeSpan span) => Format(TimeSpan.FromSeconds(Math.Max(1, Math.Round(span.TotalSeconds))));

    private static double Milliseconds(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "ms" => 1,
            "s" or "sec" => 1000,
            "m" or "min" => 60_000,
            "h" => 3_600_000,
            _ => 86_400_000,
        };

    [GeneratedRegex(
        @"^\s*(?:(?<amount>[0-9]{1,9}(?:\.[0-9]{1,3})?)\s*(?<unit>ms|min|sec|s|m|h|d)\s*){1,4}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
