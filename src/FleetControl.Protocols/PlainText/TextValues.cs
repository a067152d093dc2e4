using System.Globalization;
using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.PlainText;

/// <summary>Turns what a pattern has picked out of a line into a value, and takes no filler for one.</summary>
internal static partial class TextValues
{
    private const string Hours = "h";

    /// <summary>No device measures anything this large, and sums of such numbers cannot overflow.</summary>
    private const decimal NumberBound = 1_000_000_000;

    /// <param name="codes">Several are parts of one number, such as the hours of two lamp modes.</param>
    /// <returns>Null if they are no value of this parameter.</returns>
    public static Value? Decode(Parameter parameter, List<string> codes)
    {
        if (IsNothing(parameter, codes))
        {
            return null;
        }

        if (parameter.Values is Measured { IsText: false })
        {
            return DecodeSum(parameter, codes);
        }

        var code = codes[0];
        var isListed = parameter.Coding.Replies.Keys.Any(listed => IsSameCode(listed, code));
        return isListed || !IsFiller(parameter, code) ? TextCoding.Decode(parameter, code) : null;
    }

    /// <summary>Whether it is the device's code for having nothing to report.</summary>
    public static bool IsNothing(Parameter parameter, List<string> codes) =>
        codes is [var code]
        && parameter.Coding.Options.TryGetValue(NoValue.Option, out var nothing)
        && IsSameCode(nothing, code);

    /// <summary>The value that a profile names in words. It may be one that is reported and cannot be set.</summary>
    /// <returns>Null if there is no such value, or no text.</returns>
    public static Value? ParseMeaning(Parameter parameter, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return parameter.Parse(text.Trim()) ?? new Choices([.. ListReportedValues(parameter)]).Parse(text);
    }

    public static IEnumerable<Value> ListReportedValues(Parameter parameter)
    {
        Value[] transitions = parameter.Name == Names.Power ? [Value.Warming, Value.Cooling] : [];
        return parameter.Coding.Replies.Values.Concat(transitions).Distinct();
    }

    private static bool IsSameCode(string listed, string code) =>
        listed.Equals(code, StringComparison.OrdinalIgnoreCase)
        || (TextCoding.ParseInteger(code) is { } number && TextCoding.ParseInteger(listed) == number);

    private static bool IsFiller(Parameter parameter, string code)
    {
        if (parameter.Values is WholeNumbers)
        {
            return false;
        }

        var significant = string.Concat(code.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        return Filler().IsMatch(significant);
    }

    private static Value? DecodeSum(Parameter parameter, List<string> codes)
    {
        const NumberStyles Styles = NumberStyles.Integer | NumberStyles.AllowDecimalPoint;
        var sum = 0m;
        foreach (var code in codes)
        {
            var isNumber = decimal.TryParse(code, Styles, CultureInfo.InvariantCulture, out var number);
            if (!isNumber || Math.Abs(number) >= NumberBound || (number < 0 && parameter.Unit == Hours))
            {
                return null;
            }

            sum += number;
        }

        return Value.Of((sum - parameter.Coding.Offset) / parameter.Coding.Divisor);
    }

    [GeneratedRegex("^(?:0*|NA|NULL|UNKNOWN)$")]
    private static partial Regex Filler();
}
