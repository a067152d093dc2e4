using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols;

/// <summary>Lists what a setting can send, for the checks that keep a reset out of a profile.</summary>
internal static class SettingWrites
{
    /// <summary>A value can spell a command's number, which has up to three digits.</summary>
    private const int MaxCommandNumber = 999;

    /// <summary>Each choice. Of a range, its ends and every value that could spell a command's number.</summary>
    public static IEnumerable<string> List(Parameter setting)
    {
        var values = setting.Values switch
        {
            Choices choices => choices.Values,
            WholeNumbers range => ListNumbers(range, setting.Coding.Offset).Select(number => Value.Of(number)),
            _ => [],
        };
        return values.Select(value =>
            setting.Write!.Text.Replace(
                WireCommand.Placeholder,
                TextCoding.Encode(setting, value),
                StringComparison.Ordinal
            )
        );
    }

    private static IEnumerable<int> ListNumbers(WholeNumbers range, int offset) =>
        Enumerable
            .Range(0, MaxCommandNumber + 1)
            .Select(code => code - offset)
            .Where(number => number > range.Min && number < range.Max)
            .Prepend(range.Min)
            .Append(range.Max);
}
