using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>Typed access to one block of a YAML file. Whatever is wrong goes to the problems, and reads as absent.</summary>
internal sealed class Fields
{
    private readonly Dictionary<string, YamlNode> _values = [];
    private readonly Problems _problems;
    private readonly bool _hasMisspeltKey;

    /// <param name="what">What the block is, for messages: "a scene".</param>
    public Fields(YamlNode node, string what, Problems problems, params IReadOnlyCollection<string> keys)
    {
        (Place, _problems) = (node.Place, problems);
        _hasMisspeltKey = node is not (YamlNode.Map or YamlNode.Scalar { IsNull: true });
        foreach (var (key, value) in Entries(node, what, problems))
        {
            var name = key.Text.ToLowerInvariant().Replace('_', '-');
            if (!keys.Contains(name))
            {
                _hasMisspeltKey = true;
                var cure = key.Text.Contains(':', StringComparison.Ordinal)
                    ? "Put a space after the colon."
                    : Wording.Suggest(name, keys);
                problems.Add(key.Place, $"{Wording.Quote(key.Text)} is not a key of {what}. {cure}");
            }
            else if (value is not YamlNode.Scalar { IsNull: true })
            {
                _values[name] = value;
            }
        }
    }

    public SourceLocation Place { get; }

    public YamlNode? this[string key] => _values.GetValueOrDefault(key);

    public static ImmutableArray<(YamlNode.Scalar Key, YamlNode Value)> Entries(
        YamlNode? node,
        string what,
        Problems problems
    )
    {
        if (node is not (null or YamlNode.Map or YamlNode.Scalar { IsNull: true }))
        {
            problems.Add(
                node.Place,
                $"Write {what} as 'name: value' lines, with a space after each colon and no dash in front."
            );
        }

        return (node as YamlNode.Map)?.Entries ?? [];
    }

    /// <summary>Reports a missing key, unless a misspelt one has already been reported in its place.</summary>
    public Fields Require(string key, string example)
    {
        if (this[key] is null && !_hasMisspeltKey)
        {
            _problems.Add(Place, $"'{key}' is missing. Add it, for example '{key}: {example}'.");
        }

        return this;
    }

    public SourceText? Text(string key) => this[key] is { } node ? Single(node, key) : null;

    /// <summary>One value may stand in place of a list of one.</summary>
    public ImmutableArray<YamlNode> Items(string key) =>
        this[key] switch
        {
            null => [],
            YamlNode.List list => list.Items,
            var one => [one],
        };

    public ImmutableArray<SourceText> Texts(string key) =>
        [.. Items(key).Select(item => Single(item, key)).OfType<SourceText>()];

    public ImmutableArray<(YamlNode.Scalar Key, YamlNode Value)> Entries(string key) =>
        Entries(this[key], $"'{key}'", _problems);

    public TimeSpan? Duration(string key, TimeSpan least = default) =>
        Parse<TimeSpan>(
            key,
            text => Durations.Parse(text) is { } span && span >= least ? span : null,
            _ =>
                $"Give a time with its unit, such as {Durations.Examples}{(least > TimeSpan.Zero ? $", of at least {Durations.Format(least)}" : "")}."
        );

    public int? Integer(string key, int min, int max)
    {
        var range = new WholeNumbers(min, max);
        return Parse(key, text => (int?)range.Parse(text)?.Number, range.Cure);
    }

    public decimal? Number(string key) =>
        Parse<decimal>(
            key,
            text =>
                decimal.TryParse(
                    text,
                    NumberStyles.Integer | NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out var number
                )
                    ? number
                    : null,
            _ => "Give a number, with a point for decimals and no unit."
        );

    public bool? Switch(string key) =>
        Parse<bool>(
            key,
            text => new Choices(Value.On, Value.Off).Parse(text) is { } value ? value == Value.On : null,
            _ => "Give true or false."
        );

    public T? Choice<T>(string key)
        where T : struct, Enum => Text(key) is { } typed ? Choice<T>(key, typed, _problems) : null;

    public static T? Choice<T>(string key, SourceText typed, Problems problems)
        where T : struct, Enum
    {
        var members = Enum.GetValues<T>()
            .ToDictionary(member => Wording.Word(member), StringComparer.OrdinalIgnoreCase);
        if (members.TryGetValue(typed.Text, out var member))
        {
            return member;
        }

        problems.Add(
            typed.Location,
            $"{key} cannot be {Wording.Quote(typed.Text)}. {Wording.Suggest(typed.Text, members.Keys)}"
        );
        return null;
    }

    public T? Parse<T>(string key, Func<string, T?> parse, Func<string, string> cure)
        where T : struct
    {
        if (Text(key) is not { } typed)
        {
            return null;
        }

        var value = parse(typed.Text);
        if (value is null)
        {
            _problems.Add(typed.Location, $"{key} cannot be {Wording.Quote(typed.Text)}. {cure(typed.Text)}");
        }

        return value;
    }

    public SourceText? Single(YamlNode node, string key)
    {
        if (node is not YamlNode.Scalar)
        {
            _problems.Add(
                node.Place,
                $"{Wording.Quote(key)} takes a plain value here, not a list or a block. If the value holds a colon or a bracket, put it in quotes."
            );
        }

        return (node as YamlNode.Scalar)?.Typed;
    }
}
