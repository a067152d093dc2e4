using System.Globalization;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Profiles;

/// <summary>The values that a setting can take.</summary>
internal abstract record ValueSet
{
    /// <summary>The value that a person means by <paramref name="typed"/>, or null.</summary>
    public abstract Value? Parse(string typed);

    public abstract string Describe();

    /// <summary>What to type instead of a text that <see cref="Parse"/> refused.</summary>
    public abstract string Cure(string typed);

    public bool Contains(Value value) => Parse(value.Text) == value;

    protected static decimal? ParseNumber(string typed) =>
        decimal.TryParse(
            typed.Replace('\u2212', '-').Replace('\u2013', '-'),
            NumberStyles.Integer | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;
}

internal sealed record Choices(ImmutableArray<Value> Values, ImmutableDictionary<string, Value> Aliases) : ValueSet
{
    public Choices(params Value[] values)
        : this([.. values], ImmutableDictionary<string, Value>.Empty) { }

    public override Value? Parse(string typed)
    {
        var text = typed.Trim().ToLowerInvariant();
        var isSwitch = Values.Length == 2;
        return Find(text)
            ?? (
                Aliases.TryGetValue(text, out var meant)
                    ? meant
                    : text switch
                    {
                        "true" or "yes" => Find(Value.On.Text),
                        "false" or "no" => Find(Value.Off.Text),
                        "1" when isSwitch => Find(Value.On.Text),
                        "0" when isSwitch => Find(Value.Off.Text),
                        _ => null,
                    }
            );
    }

    public override string Describe() => Wording.OneOf(Values.Select(value => value.Text));

    /// <summary>Of two opposites, the one that is spelt most alike may be the wrong one: a shutter that is "on" is not open.</summary>
    public override string Cure(string typed) =>
        Values.Length == 2
            ? $"Choose {Describe()}."
            : Wording.Suggest(
                typed,
                Values.Select(value => value.Text).Concat(Aliases.Keys.Order(StringComparer.Ordinal))
            );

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

internal sealed record WholeNumbers(int Min, int Max) : ValueSet
{
    public override Value? Parse(string typed) =>
        ParseNumber(typed) is { } number && decimal.IsInteger(number) && number >= Min && number <= Max
            ? Value.Of((int)number)
            : null;

    public override string Describe() => FormattableString.Invariant($"{Min} to {Max}");

    public override string Cure(string typed) =>
        ParseNumber(typed) is { } number
            ? $"The range is {Describe()}; the nearest valid value is {Value.Of(Math.Clamp(decimal.Round(number), Min, Max))}."
            : $"Give a whole number from {Describe()}.";
}

/// <summary>Whatever number or text the device reports. For readings only.</summary>
internal sealed record Measured(bool IsText) : ValueSet
{
    public override Value? Parse(string typed) =>
        IsText ? Value.Word(typed)
        : ParseNumber(typed) is { } number ? Value.Of(number)
        : null;

    public override string Describe() => IsText ? "text" : "a number";

    public override string Cure(string typed) => $"Give {Describe()}.";
}
