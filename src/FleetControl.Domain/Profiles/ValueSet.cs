using System.Globalization;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Profiles;

/// <summary>The values that a setting can take.</summary>
internal abstract record ValueSet
{
    /// <summary>The value that a person means by <paramref name="text"/>, or null.</summary>
    public abstract Value? Parse(string text);

    /// <summary>The valid values, in words for a message.</summary>
    public abstract string Describe();

    /// <summary>What to type instead of a text that <see cref="Parse"/> refused.</summary>
    public abstract string SuggestCorrection(string text);

    public virtual bool Contains(Value value) => Parse(value.Text) == value;

    protected static decimal? ParseNumber(string text)
    {
        // Text that is pasted from a manual may have either of these for a minus.
        const char MinusSign = '\u2212';
        const char EnDash = '\u2013';
        var plain = text.Replace(MinusSign, '-').Replace(EnDash, '-');

        const NumberStyles Styles = NumberStyles.Integer | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(plain, Styles, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}

/// <summary>A fixed list of values, such as the inputs.</summary>
/// <param name="Aliases">Other words that people may use for them.</param>
/// <param name="Titles">The names to show for those whose own text is not the best, which people may also type.</param>
internal sealed record Choices(
    ImmutableArray<Value> Values,
    ImmutableDictionary<string, Value> Aliases,
    ImmutableDictionary<Value, string> Titles
) : ValueSet
{
    private readonly Dictionary<string, Value?> _bySpelling = IndexSpellings(Values, Aliases, Titles);

    public Choices(params Value[] values)
        : this([.. values], ImmutableDictionary<string, Value>.Empty, ImmutableDictionary<Value, string>.Empty) { }

    private bool IsSwitch => Values.Length == 2;

    public override Value? Parse(string text)
    {
        var word = text.Trim().ToLowerInvariant();
        if (Find(word) is { } value)
        {
            return value;
        }

        if (Aliases.TryGetValue(word, out var aliased))
        {
            return aliased;
        }

        if (_bySpelling.TryGetValue(Spelling.KeyOf(word), out var spelt))
        {
            return spelt;
        }

        return FindSynonym(word) is { } synonym ? Find(synonym.Text) : null;
    }

    public override bool Contains(Value value) => Values.Contains(value);

    public override string Describe() => Wording.OneOf(Values.Select(value => value.Text));

    public override string SuggestCorrection(string text)
    {
        // Of two opposites, the one that is spelt most alike may be the wrong one: a shutter that is "on" is not open.
        if (IsSwitch)
        {
            return $"Choose {Describe()}.";
        }

        var words = Values.Select(value => value.Text).Concat(Aliases.Keys.Order(StringComparer.Ordinal));
        return Wording.Suggest(text, words);
    }

    /// <summary>A spelling that two values share means neither.</summary>
    private static Dictionary<string, Value?> IndexSpellings(
        ImmutableArray<Value> values,
        ImmutableDictionary<string, Value> aliases,
        ImmutableDictionary<Value, string> titles
    ) =>
        values
            .Select(value => KeyValuePair.Create(value.Text, value))
            .Concat(aliases)
            .Concat(titles.Select(title => KeyValuePair.Create(title.Value, title.Key)))
            .GroupBy(pair => Spelling.KeyOf(pair.Key), pair => (Value?)pair.Value)
            .ToDictionary(group => group.Key, group => group.Distinct().Count() == 1 ? group.First() : null);

    /// <summary>On and off are never open and closed: makers disagree on which is which.</summary>
    private Value? FindSynonym(string word) =>
        word switch
        {
            "true" or "yes" or "enable" or "enabled" => Value.On,
            "false" or "no" or "disable" or "disabled" => Value.Off,
            "1" when IsSwitch => Value.On,
            "0" when IsSwitch => Value.Off,
            "close" or "shut" => Value.Closed,
            "opened" => Value.Open,
            _ => null,
        };

    private Value? Find(string text)
    {
        foreach (var value in Values)
        {
            if (string.Equals(value.Text, text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}

/// <summary>The whole numbers of a range, both ends included.</summary>
internal sealed record WholeNumbers(int Min, int Max) : ValueSet
{
    public override Value? Parse(string text)
    {
        if (ParseNumber(text) is not { } number || !decimal.IsInteger(number))
        {
            return null;
        }

        return number >= Min && number <= Max ? Value.Of((int)number) : null;
    }

    public override string Describe() => FormattableString.Invariant($"{Min} to {Max}");

    public override string SuggestCorrection(string text)
    {
        if (ParseNumber(text) is not { } number)
        {
            return $"Give a whole number from {Describe()}.";
        }

        var nearest = Value.Of(Math.Clamp(decimal.Round(number), Min, Max));
        return $"The range is {Describe()}; the nearest valid value is {nearest}.";
    }
}

/// <summary>Whatever number or text the device reports. For readings only.</summary>
internal sealed record Measured(bool IsText) : ValueSet
{
    public override Value? Parse(string text)
    {
        if (IsText)
        {
            return Value.Word(text);
        }

        return ParseNumber(text) is { } number ? Value.Of(number) : null;
    }

    public override string Describe() => IsText ? "text" : "a number";

    public override string SuggestCorrection(string text) => $"Give {Describe()}.";
}
