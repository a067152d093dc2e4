using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.DigitalView;

/// <summary>Fixed-width ASCII hex, in two's complement where the range goes below zero.</summary>
internal static class DigitalViewCoding
{
    /// <summary>Which part of a reply that holds several facts is wanted: <c>rate</c>, <c>scan</c> or <c>signal</c>.</summary>
    public const string PartOption = "part";

    /// <summary>One character per byte.</summary>
    public static string Spell(Profile profile, DeviceRequest request)
    {
        var text =
            request is DeviceRequest.Write write && profile[write.Name] is { Values: WholeNumbers } setting
                ? setting.Write!.Text.Replace(
                    WireCommand.Placeholder,
                    Hex(setting, write.Value),
                    StringComparison.Ordinal
                )
                : TextCoding.Spell(profile, request);
        var argument = text[2..].TrimStart();
        return (char)Convert.ToByte(text[..2], 16)
            + (
                TextCoding.IsPrintable(argument)
                    ? argument
                    : throw new ArgumentException("An argument must be printable ASCII.")
            );
    }

    /// <summary>How many characters the answer has at least, and at most. One board leaves out the i or p of a frame rate.</summary>
    public static (int Least, int Most) Width(Parameter parameter) =>
        (parameter.Coding.Digits, parameter.Coding.Digits + (Part(parameter) is "rate" or "scan" ? 1 : 0));

    public static Value? Decode(Parameter parameter, string answer)
    {
        var digits = parameter.Coding.Digits;
        if (answer.Length < digits)
        {
            return null;
        }

        int? number = int.TryParse(
            answer[..digits],
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var parsed
        )
            ? parsed
            : null;
        var isNegative = parameter.Values is WholeNumbers { Min: < 0 } && number >= Modulus(digits) / 2;
        return Part(parameter) switch
        {
            "signal" => answer.StartsWith("00", StringComparison.Ordinal) ? Value.Absent : Value.Present,
            "scan" => answer[digits..].ToLowerInvariant() switch
            {
                "i" => Value.Word("interlaced"),
                "p" => Value.Word("progressive"),
                _ => null,
            },
            _ when parameter.Values is Choices or Measured { IsText: true } => TextCoding.Decode(
                parameter,
                answer[..digits]
            ),
            _ when number is null => null,

            // The manual says hertz, and its own examples are in tenths. No frame rate is 200 Hz.
            "rate" => Value.Of(number >= 200 ? number.Value / 10m : number.Value),
            _ => TextCoding.Scaled(parameter, number.Value - (isNegative ? Modulus(digits) : 0)),
        };
    }

    private static string? Part(Parameter parameter) => parameter.Coding.Options.GetValueOrDefault(PartOption);

    private static int Modulus(int digits) => 1 << (4 * digits);

    private static string Hex(Parameter setting, Value value) =>
        (((int)value.Number!.Value + setting.Coding.Offset) & (Modulus(setting.Coding.Digits) - 1)).ToString(
            $"X{setting.Coding.Digits}",
            CultureInfo.InvariantCulture
        );
}
