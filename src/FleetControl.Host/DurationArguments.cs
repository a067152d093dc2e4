using FleetControl.Domain.Text;

namespace FleetControl.Host;

/// <summary>Joins the words of a time that was typed without quotes, as in <c>--for 1 hour 30 min</c>.</summary>
internal static class DurationArguments
{
    private const int MaxWords = 8;

    public static string[] Join(string[] words)
    {
        var joined = new List<string>();
        var index = 0;
        while (index < words.Length)
        {
            var count = TakesTime(joined) ? CountWordsOfTime(words[index..]) : 1;
            joined.Add(string.Join(' ', words[index..(index + count)]));
            index += count;
        }

        return [.. joined];
    }

    private static bool TakesTime(List<string> before) =>
        before is [.., "--for" or "--timeout"] or [.., "alerts", "silence", _];

    /// <summary>A word that is a time by itself stays alone, as the next may be a device's id.</summary>
    private static int CountWordsOfTime(string[] words)
    {
        if (Durations.Parse(words[0]) is not null)
        {
            return 1;
        }

        return Enumerable
            .Range(1, Math.Min(words.Length, MaxWords))
            .LastOrDefault(count => Durations.Parse(string.Join(' ', words[..count])) is not null, defaultValue: 1);
    }
}
