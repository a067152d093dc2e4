using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads the values that one setting or reading can have, and the device's codes for them.</summary>
/// <param name="name">Of the setting or reading, as the profile writes it.</param>
internal sealed class ParameterValuesReader(
    string name,
    YamlFields fields,
    ReferenceReader references,
    Problems problems
)
{
    private const int MaxCombinedCodes = 1000;

    /// <summary>Both ends of a range are nearer to zero than this.</summary>
    private const int RangeBound = 1_000_000_000;

    /// <summary>The planner gives these a meaning, so every model must spell them alike. Each list is sorted.</summary>
    private static readonly Dictionary<string, string[]> FixedValuesBySetting = new()
    {
        [Names.Power] = ["off", "on"],
        [Names.Freeze] = ["off", "on"],
        [Names.Shutter] = ["closed", "open"],
    };

    /// <summary>The choices of a setting, from <c>values</c> or else from <c>codes</c>.</summary>
    public List<CodedValue> ReadChoiceCodes()
    {
        var choices = fields.Has("values")
            ? ReadPairs("values").Select(pair => new CodedValue(ToValue(pair.Key), pair.Value))
            : ReadCombinedCodes().Select(code => new CodedValue(ToValue(code), code));
        return [.. choices.DistinctBy(choice => choice.Value)];
    }

    /// <summary>What each reply to the query means.</summary>
    public List<CodedValue> ReadReplies() =>
        [.. ReadPairs("replies").Select(pair => new CodedValue(ToValue(pair.Value), pair.Key))];

    /// <summary>A setting that has no choices is a number in a range.</summary>
    public ValueSet ReadSettingValues(List<CodedValue> choices)
    {
        if (choices.Count == 0)
        {
            return ReadRange();
        }

        ImmutableArray<Value> values = [.. choices.Select(choice => choice.Value)];
        CheckFixedValues(values);
        var aliases = ReadAliases(values);
        return new Choices(values, aliases.ToImmutableDictionary(), ReadTitles(values, aliases));
    }

    /// <summary>A reading that has no list of replies is a measured number, or a text.</summary>
    public ValueSet ReadReadingValues(List<CodedValue> replies)
    {
        if (replies.Count == 0)
        {
            var isText = fields.ReadBoolean("text") ?? false;
            return new Measured(isText);
        }

        var values = replies.Select(reply => reply.Value).Distinct().ToArray();
        return new Choices(values);
    }

    /// <summary>
    /// A choice that is a number, such as a colour temperature, is one. An input's code is only a name.
    /// </summary>
    private Value ToValue(string text)
    {
        if (name != Names.Input && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return Value.Of(number);
        }

        return Value.Word(text.ToLowerInvariant());
    }

    private List<KeyValuePair<string, string>> ReadPairs(string key)
    {
        var pairs = new List<KeyValuePair<string, string>>();
        foreach (var entry in fields.ReadEntries(key))
        {
            var value = fields.ReadScalar(entry.Value, entry.Key.Text)?.Text ?? "";
            if (entry.Key.Text.Length > 0)
            {
                pairs.Add(KeyValuePair.Create(entry.Key.Text, value));
            }
        }

        return pairs;
    }

    /// <summary>Codes that are their own names: one character from each of some sets.</summary>
    private List<string> ReadCombinedCodes()
    {
        var characterSets = fields.ReadTexts("codes");
        if (characterSets.IsEmpty)
        {
            return [];
        }

        List<string> codes = [""];
        foreach (var characterSet in characterSets)
        {
            var longerCodes = codes.SelectMany(code => characterSet.Text.Select(character => code + character));
            codes = [.. longerCodes.Take(MaxCombinedCodes)];
        }

        return codes;
    }

    private void CheckFixedValues(ImmutableArray<Value> values)
    {
        if (!FixedValuesBySetting.TryGetValue(name, out var requiredWords))
        {
            return;
        }

        var sortedWords = values.Select(value => value.Text).Order(StringComparer.Ordinal);
        if (!sortedWords.SequenceEqual(requiredWords))
        {
            problems.Add(
                fields["values"]?.Location ?? fields.Location,
                $"The values of {name} must be {Wording.AllOf(requiredWords)}, as on every model."
            );
        }
    }

    /// <summary>An input that is only a code is shown by its first alias, or else by its kind and number.</summary>
    private ImmutableDictionary<Value, string> ReadTitles(
        ImmutableArray<Value> values,
        OrderedDictionary<string, Value> aliases
    )
    {
        var kinds = ReadPairs("kinds");
        var inputs = name == Names.Input ? values : [];
        return inputs.ToImmutableDictionary(input => input, TitleOf);

        string TitleOf(Value input)
        {
            if (!char.IsAsciiDigit(input.Text[0]))
            {
                return InputTitles.Of(input.Text);
            }

            if (aliases.FirstOrDefault(alias => alias.Value == input).Key is { } firstAlias)
            {
                return InputTitles.Of(firstAlias);
            }

            var kind = kinds.Find(pair => input.Text.StartsWith(pair.Key, StringComparison.OrdinalIgnoreCase));
            var code = input.Text.ToUpperInvariant();
            return kind.Key is null ? input.Text : $"{kind.Value} {code[kind.Key.Length..]}".TrimEnd();
        }
    }

    private OrderedDictionary<string, Value> ReadAliases(ImmutableArray<Value> values)
    {
        var words = values.Select(value => value.Text).ToList();
        var valuesByAlias = new OrderedDictionary<string, Value>();
        foreach (var (alias, node) in fields.ReadEntries("aliases"))
        {
            if (fields.ReadScalar(node, "aliases") is not { } target)
            {
                continue;
            }

            var value = ToValue(references.Read(target, "value", words));
            if (values.Contains(value))
            {
                valuesByAlias.TryAdd(alias.Text.ToLowerInvariant(), value);
            }
        }

        return valuesByAlias;
    }

    private WholeNumbers ReadRange()
    {
        fields.Require("range", example: "[0, 63]");
        var limits = fields.ReadTexts("range").Select(limit => TextCoding.ParseInteger(limit.Text)).ToList();
        if (limits is [int min, int max] && -RangeBound < min && min <= max && max < RangeBound)
        {
            return new WholeNumbers(min, max);
        }

        if (fields["range"] is { } range)
        {
            problems.Add(range.Location, "Write the range as two whole numbers, the lower first: [-32, 32].");
        }

        return new WholeNumbers(0, 0);
    }
}

/// <summary>A value, and the text that stands for it in a command or a reply.</summary>
internal sealed record CodedValue(Value Value, string Code);
