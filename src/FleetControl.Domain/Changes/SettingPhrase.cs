using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Changes;

/// <summary>
/// Reads settings that are written as they are said: "power off", "input HDMI 1, test pattern white", "close shutter".
/// The names that the fleet's models have tell where a name ends and its value begins.
/// </summary>
internal sealed partial class SettingPhrase(Fleet fleet, Problems problems)
{
    private const int MaxLength = 2000;
    private const int MaxWordsInName = 4;

    private readonly HashSet<string> _nameKeys =
    [
        .. fleet
            .Devices.Select(device => device.Profile)
            .Distinct()
            .SelectMany(profile => profile.Parameters)
            .Select(parameter => Spelling.KeyOf(parameter.Name)),
    ];

    /// <returns>Each setting's name and value as they were written.</returns>
    public List<KeyValuePair<string, string>> Read(SourceText phrase)
    {
        if (phrase.Text.Length > MaxLength)
        {
            problems.Add(phrase.Location, $"The settings are longer than the limit of {MaxLength} characters.");
            return [];
        }

        var problemCountBefore = problems.Count;
        var settings = new List<KeyValuePair<string, string>>();
        foreach (var clause in ClauseGap().Split(phrase.Text))
        {
            var words = WordGap().Split(clause).Where(word => word.Length > 0).ToArray();
            ReadClause(words, settings, phrase.Location);
        }

        if (settings.Count == 0 && problems.Count == problemCountBefore)
        {
            problems.Add(phrase.Location, "Name at least one setting, such as 'power on'.");
        }

        foreach (var twice in settings.GroupBy(setting => Spelling.KeyOf(setting.Key)).Where(same => same.Count() > 1))
        {
            problems.Add(phrase.Location, $"{Wording.Quote(twice.First().Key)} is given twice. Keep one of the two.");
        }

        return settings;
    }

    private static KeyValuePair<string, string> ToSetting(string[] name, string[] value) =>
        new(string.Join(' ', name), string.Join(' ', value));

    [GeneratedRegex(@"[,;]|\sand\s", RegexOptions.IgnoreCase)]
    private static partial Regex ClauseGap();

    /// <summary>The colon of 4:3 belongs to the value.</summary>
    [GeneratedRegex(@"[\s=]|(?<![0-9]):|(?<=\s)(?:to|the)(?=\s)", RegexOptions.IgnoreCase)]
    private static partial Regex WordGap();

    private void ReadClause(string[] words, List<KeyValuePair<string, string>> settings, SourceLocation? location)
    {
        var isValueFirst = words.Length > 1 && CountNameWords(words) == 0 && IsName(words[1..]);
        if (isValueFirst && fleet.Find(words[0]) is null)
        {
            settings.Add(ToSetting(words[1..], words[..1]));
            return;
        }

        var rest = words;
        while (rest.Length > 0)
        {
            // An unknown name is taken as one word, and is reported with the nearest names later.
            var valueStart = Math.Max(1, CountNameWords(rest));
            var isDevice = CountNameWords(rest) == 0 && fleet.Find(rest[0]) is not null;
            if (valueStart == rest.Length || isDevice)
            {
                problems.Add(location, DescribeMissingValue(string.Join(' ', rest[..valueStart]), isDevice));
                return;
            }

            var end = FindEndOfValue(rest, valueStart);
            settings.Add(ToSetting(rest[..valueStart], rest[valueStart..end]));
            rest = rest[end..];
        }
    }

    private static string DescribeMissingValue(string name, bool isDevice) =>
        isDevice
            ? $"{Wording.Quote(name)} is a device, not a setting. Several are joined by commas, as in left-1,left-2."
            : $"{Wording.Quote(name)} is not a setting and its value. Write both, as in 'power on'.";

    /// <summary>A value's first word may be a name too, as in "test pattern color bars".</summary>
    private int FindEndOfValue(string[] words, int valueStart)
    {
        var end = valueStart + 1;
        while (end < words.Length && CountNameWords(words[end..]) == 0)
        {
            end++;
        }

        return end;
    }

    /// <summary>The length of the longest name that the words begin with; 0 if there is none.</summary>
    private int CountNameWords(string[] words) =>
        Enumerable.Range(1, Math.Min(words.Length, MaxWordsInName)).LastOrDefault(count => IsName(words[..count]));

    private bool IsName(string[] words) => _nameKeys.Contains(Spelling.KeyOf(string.Join(' ', words)));
}
