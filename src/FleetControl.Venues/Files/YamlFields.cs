using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>
/// Typed access to one block of a YAML file. A <c>Read</c> method reports a wrong value as a problem and treats it as
/// absent, so the order of the calls is the order in which the user sees the problems.
/// </summary>
internal sealed class YamlFields
{
    private readonly Dictionary<string, YamlNode> _values = [];
    private readonly Problems _problems;

    /// <summary>
    /// It is no block, or has an unknown key. That has been reported, and may be why a key is missing.
    /// </summary>
    private readonly bool _isMalformed;

    /// <param name="description">What the block is, for messages: "a scene".</param>
    public YamlFields(
        YamlNode node,
        string description,
        Problems problems,
        params IReadOnlyCollection<string> knownKeys
    )
    {
        Location = node.Location;
        _problems = problems;
        _isMalformed = node is not (YamlNode.Map or YamlNode.Scalar { IsNull: true });
        foreach (var (key, value) in ReadEntries(node, description, problems))
        {
            var name = key.Text.ToLowerInvariant().Replace('_', '-');
            if (!knownKeys.Contains(name))
            {
                _isMalformed = true;
                var advice = key.Text.Contains(':', StringComparison.Ordinal)
                    ? "Put a space after the colon."
                    : Wording.Suggest(name, knownKeys);
                problems.Add(key.Location, $"{Wording.Quote(key.Text)} is not a key of {description}. {advice}");
            }
            else if (value is not YamlNode.Scalar { IsNull: true })
            {
                _values[name] = value;
            }
        }
    }

    public SourceLocation Location { get; }

    /// <summary>Null if the key is absent, or its value is null.</summary>
    public YamlNode? this[string key] => _values.GetValueOrDefault(key);

    /// <summary>Reads a block whose keys are the user's own names.</summary>
    public static ImmutableArray<YamlEntry> ReadEntries(YamlNode? node, string description, Problems problems)
    {
        if (node is YamlNode.Map map)
        {
            return map.Entries;
        }

        if (node is not (null or YamlNode.Scalar { IsNull: true }))
        {
            problems.Add(
                node.Location,
                $"Write {description} as 'name: value' lines, with a space after each colon and no dash in front."
            );
        }

        return [];
    }

    /// <summary>Parses the word for an enum member.</summary>
    public static T? ParseEnum<T>(string key, SourceText word, Problems problems)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>()
            .ToDictionary(member => Wording.Word(member), StringComparer.OrdinalIgnoreCase);
        if (members.TryGetValue(word.Text, out var member))
        {
            return member;
        }

        ReportInvalidValue(key, word, Wording.Suggest(word.Text, members.Keys), problems);
        return null;
    }

    public bool Has(string key) => _values.ContainsKey(key);

    /// <summary>Reports a missing key, unless a misspelt one has already been reported in its place.</summary>
    public void Require(string key, string example)
    {
        if (!Has(key) && !_isMalformed)
        {
            _problems.Add(Location, $"'{key}' is missing. Add it, for example '{key}: {example}'.");
        }
    }

    /// <summary>One value may stand in place of a list of one.</summary>
    public ImmutableArray<YamlNode> GetItems(string key) => this[key]?.AsItems() ?? [];

    public ImmutableArray<YamlEntry> ReadEntries(string key) => ReadEntries(this[key], $"'{key}'", _problems);

    public SourceText? ReadText(string key) => this[key] is { } node ? ReadScalar(node, key) : null;

    public ImmutableArray<SourceText> ReadTexts(string key)
    {
        var texts = ImmutableArray.CreateBuilder<SourceText>();
        foreach (var item in GetItems(key))
        {
            if (ReadScalar(item, key) is { } text)
            {
                texts.Add(text);
            }
        }

        return texts.ToImmutable();
    }

    public SourceText? ReadScalar(YamlNode node, string key)
    {
        if (node is YamlNode.Scalar scalar)
        {
            return scalar.ToSourceText();
        }

        _problems.Add(
            node.Location,
            $"{Wording.Quote(key)} takes a plain value here, not a list or a block. "
                + "If the value holds a colon or a bracket, put it in quotes."
        );
        return null;
    }

    public TimeSpan? ReadDuration(string key, TimeSpan min = default)
    {
        if (ReadText(key) is not { } source)
        {
            return null;
        }

        if (Durations.Parse(source.Text) is { } duration && duration >= min)
        {
            return duration;
        }

        var lowerLimit = min > TimeSpan.Zero ? $", of at least {Durations.Format(min)}" : "";
        var advice = $"Give a time with its unit, such as {Durations.Examples}{lowerLimit}.";
        ReportInvalidValue(key, source, advice, _problems);
        return null;
    }

    public int? ReadInteger(string key, int min, int max)
    {
        if (ReadText(key) is not { } source)
        {
            return null;
        }

        var range = new WholeNumbers(min, max);
        if (range.Parse(source.Text)?.Number is { } number)
        {
            return (int)number;
        }

        ReportInvalidValue(key, source, range.SuggestCorrection(source.Text), _problems);
        return null;
    }

    public decimal? ReadNumber(string key)
    {
        if (ReadText(key) is not { } source)
        {
            return null;
        }

        var styles = NumberStyles.Integer | NumberStyles.AllowDecimalPoint;
        if (decimal.TryParse(source.Text, styles, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        ReportInvalidValue(key, source, "Give a number, with a point for decimals and no unit.", _problems);
        return null;
    }

    public bool? ReadBoolean(string key)
    {
        if (ReadText(key) is not { } source)
        {
            return null;
        }

        var onOrOff = new Choices(Value.On, Value.Off);
        if (onOrOff.Parse(source.Text) is { } value)
        {
            return value == Value.On;
        }

        ReportInvalidValue(key, source, "Give true or false.", _problems);
        return null;
    }

    public T? ReadEnum<T>(string key)
        where T : struct, Enum => ReadText(key) is { } word ? ParseEnum<T>(key, word, _problems) : null;

    private static void ReportInvalidValue(string key, SourceText value, string advice, Problems problems) =>
        problems.Add(value.Location, $"{key} cannot be {Wording.Quote(value.Text)}. {advice}");
}
