using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.DigitalView;

/// <summary>
/// Turns values into a board's codes and back: fixed-width ASCII hex, in two's complement where the range goes below
/// zero.
/// </summary>
internal static class DigitalViewCoding
{
    /// <summary>Which part of a reply that holds several facts is wanted: rate, scan or signal.</summary>
    public const string PartOption = "part";

    /// <summary>A profile writes an opcode as so many hex digits.</summary>
    public const int OpcodeDigits = 2;

    private const string RatePart = "rate";
    private const string ScanPart = "scan";
    private const string SignalPart = "signal";
    private const string NoSignalPrefix = "00";
    private const int HexBase = 16;
    private const int BitsPerHexDigit = 4;

    /// <summary>The manual says hertz, and its own examples are in tenths. No frame rate is 200 Hz.</summary>
    private const int MinRateInTenths = 200;

    /// <summary>The command for a request, one character per byte.</summary>
    public static string FormatCommand(Profile profile, DeviceRequest request)
    {
        var text = FillInValue(profile, request);
        var argument = text[OpcodeDigits..].TrimStart();
        var opcode = (char)Convert.ToByte(text[..OpcodeDigits], HexBase);
        if (!TextCoding.IsPrintable(argument))
        {
            throw new ArgumentException("An argument must be printable ASCII.");
        }

        return opcode + argument;
    }

    /// <summary>An i or a p follows the digits of a frame rate, but one board leaves it out.</summary>
    public static AnswerLength AnswerLengthOf(Parameter parameter)
    {
        var digits = parameter.Coding.Digits;
        var mayHaveScanLetter = PartOf(parameter) is RatePart or ScanPart;
        return new AnswerLength(Min: digits, Max: mayHaveScanLetter ? digits + 1 : digits);
    }

    /// <summary>The answer is the profile's code for having nothing to report.</summary>
    public static bool IsNothing(Parameter parameter, string answer) =>
        answer.Length >= parameter.Coding.Digits && NoValue.IsCodeOf(parameter, answer[..parameter.Coding.Digits]);

    /// <returns>Null if the text cannot be an answer about this parameter.</returns>
    public static Value? Decode(Parameter parameter, string answer)
    {
        var digits = parameter.Coding.Digits;
        if (answer.Length < digits)
        {
            return null;
        }

        var part = PartOf(parameter);
        if (part == SignalPart)
        {
            return DecodeSignal(answer);
        }

        // The beginning of a longer number is not that number.
        if (answer.TrimEnd().Length > AnswerLengthOf(parameter).Max)
        {
            return null;
        }

        if (part == ScanPart)
        {
            return DecodeScan(answer[digits..]);
        }

        var code = answer[..digits];
        if (parameter.Values is Choices or Measured { IsText: true })
        {
            return TextCoding.Decode(parameter, code);
        }

        if (!int.TryParse(code, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        return part == RatePart ? DecodeRate(number) : DecodeNumber(parameter, number);
    }

    private static string FillInValue(Profile profile, DeviceRequest request)
    {
        if (request is DeviceRequest.Write write && profile[write.Name] is { Values: WholeNumbers } setting)
        {
            var code = EncodeNumber(setting, write.Value);
            return setting.Write!.Text.Replace(WireCommand.Placeholder, code, StringComparison.Ordinal);
        }

        return TextCoding.FormatCommand(profile, request);
    }

    private static string EncodeNumber(Parameter setting, Value value)
    {
        var digits = setting.Coding.Digits;
        var number = (int)value.Number!.Value + setting.Coding.Offset;
        var twosComplement = number & (ModulusOf(digits) - 1);
        return twosComplement.ToString($"X{digits}", CultureInfo.InvariantCulture);
    }

    private static Value DecodeNumber(Parameter parameter, int number)
    {
        var modulus = ModulusOf(parameter.Coding.Digits);
        var isNegative = parameter.Values is WholeNumbers { Min: < 0 } && number >= modulus / 2;
        return TextCoding.DecodeNumber(parameter, isNegative ? number - modulus : number);
    }

    /// <summary>The code of the live input comes first: a letter and a number. More windows may follow.</summary>
    private static Value? DecodeSignal(string answer)
    {
        if (answer.StartsWith(NoSignalPrefix, StringComparison.Ordinal))
        {
            return Value.Absent;
        }

        var isInputCode = answer is [var kind, >= '1' and <= '9', ..] && char.IsAsciiLetter(kind);
        return isInputCode ? Value.Present : null;
    }

    private static Value DecodeRate(int number) => Value.Of(number >= MinRateInTenths ? number / 10m : number);

    private static Value? DecodeScan(string letter) =>
        letter.ToLowerInvariant() switch
        {
            "i" => Value.Word("interlaced"),
            "p" => Value.Word("progressive"),
            _ => null,
        };

    private static string? PartOf(Parameter parameter) => parameter.Coding.Options.GetValueOrDefault(PartOption);

    /// <summary>How many numbers fit into so many hex digits.</summary>
    private static int ModulusOf(int digits) => 1 << (BitsPerHexDigit * digits);
}

/// <summary>How many characters follow the echo of a command, at least and at most.</summary>
internal readonly record struct AnswerLength(int Min, int Max);
