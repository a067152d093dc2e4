using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Turns the code in a query's reply into a value. What stands for "nothing" is never one.</summary>
internal static partial class PanasonicValues
{
    private const string AnyOtherCode = "*";
    private const string Celsius = "°C";
    private const string Hours = "h";

    // No sensor of a working projector reads outside these.
    private const int MinCelsius = -40;
    private const int MaxCelsius = 200;

    /// <summary>What stands between an input and the source behind it, as in DL1:HD2 and AU1,SD1.</summary>
    private static readonly char[] SourceSeparators = [':', ','];

    /// <param name="reply">The whole reply, of which <paramref name="code"/> is a part.</param>
    /// <returns>Null if the meaning is not clear.</returns>
    public static Value? Decode(Parameter parameter, string code, string reply)
    {
        if (parameter.Values is Choices)
        {
            return DecodeChoice(parameter, code.Trim());
        }

        if (parameter.Values is Measured { IsText: true })
        {
            return DecodeText(parameter, code);
        }

        var value = TextCoding.Decode(parameter, code);
        return value?.Number is { } number && IsPossible(parameter, number, reply) ? value : null;
    }

    /// <summary>Blanks, dashes, zeros and the like, a word for nothing, or an error code.</summary>
    public static bool IsPlaceholder(string text) => Placeholder().IsMatch(LettersAndDigitsOf(text));

    private static Value? DecodeText(Parameter parameter, string code)
    {
        if (parameter.Name == Names.Diagnosis)
        {
            return PanasonicDiagnosis.Decode(code);
        }

        return IsPlaceholder(code) ? null : TextCoding.Decode(parameter, code);
    }

    private static Value? DecodeChoice(Parameter parameter, string code)
    {
        var replies = parameter.Coding.Replies;
        if (replies.TryGetValue(code, out var exact) && code != AnyOtherCode)
        {
            return exact;
        }

        if (parameter.Name == Names.Input && FindInput(parameter.Coding, code) is { } input)
        {
            return input;
        }

        if (!replies.ContainsKey(AnyOtherCode))
        {
            return TextCoding.Decode(parameter, code);
        }

        // "NO-SIGNAL" must not pass for the name of a signal.
        var spelling = LettersAndDigitsOf(code);
        foreach (var (listedCode, value) in replies)
        {
            if (spelling.Length > 0 && LettersAndDigitsOf(listedCode) == spelling)
            {
                return value;
            }
        }

        return IsPlaceholder(code) ? null : TextCoding.Decode(parameter, code);
    }

    /// <summary>The listed input that makes up most of the code's beginning. The rest is its source.</summary>
    private static Value? FindInput(Coding coding, string code)
    {
        var parts = code.Split(SourceSeparators, StringSplitOptions.TrimEntries);
        foreach (var (listedCode, value) in coding.Replies.OrderByDescending(reply => reply.Key.Length))
        {
            var listedParts = listedCode.Split(SourceSeparators);
            var isListed = parts.Take(listedParts.Length).SequenceEqual(listedParts, StringComparer.OrdinalIgnoreCase);
            if (isListed && listedCode != AnyOtherCode)
            {
                return value;
            }
        }

        return null;
    }

    private static bool IsPossible(Parameter parameter, decimal number, string reply) =>
        parameter.Unit switch
        {
            // A true 0 °C comes with 32 °F.
            Celsius => number is >= MinCelsius and <= MaxCelsius && !IsPlaceholder(reply),
            Hours => number >= 0,
            _ => true,
        };

    private static string LettersAndDigitsOf(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    [GeneratedRegex("^(?:0*|X+|F{4,}|9{4,}|NA|NONE|NULL|UNKNOWN|NODATA|ERROR|ERR[0-9A-Z]?|ER[0-9]{3})$")]
    private static partial Regex Placeholder();
}
