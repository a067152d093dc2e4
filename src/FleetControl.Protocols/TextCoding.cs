using System.Globalization;
using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols;

/// <summary>Turns values into codes and back, for the families whose commands are text.</summary>
internal static class TextCoding
{
    private const char FirstPrintable = ' ';
    private const char LastPrintable = '~';

    /// <summary>Among a profile's replies, this stands for every code that is not listed.</summary>
    private const string AnyOtherCode = "*";

    /// <summary>A setting with no more choices than this is a switch, and has no unlisted ones.</summary>
    private const int ChoicesOfSwitch = 2;

    /// <summary>Fewer printable characters than this at the end of line noise are likely to be noise too.</summary>
    private const int MinTextAfterNoise = 4;

    public static bool IsPrintable(string text) => text.All(c => c is >= FirstPrintable and <= LastPrintable);

    /// <summary>
    /// The bytes of a command. This is the last check: no control byte passes, so no value can become a second command.
    /// </summary>
    public static byte[] BuildFrame(string prefix, string command, string suffix)
    {
        if (!IsPrintable(command))
        {
            throw new ArgumentException("A command must be printable ASCII.", nameof(command));
        }

        return Encoding.ASCII.GetBytes(prefix + command + suffix);
    }

    /// <summary>The profile's command for a request, with the value filled in.</summary>
    public static string FormatCommand(Profile profile, DeviceRequest request)
    {
        if (request is DeviceRequest.Write write)
        {
            var setting = profile[write.Name];
            var code = Encode(setting, write.Value);
            return setting.Write!.Text.Replace(WireCommand.Placeholder, code, StringComparison.Ordinal);
        }

        if (request is DeviceRequest.Act)
        {
            return profile.FindAction(request.Name)!.Command.Text;
        }

        return profile[request.Name].Read!.Text;
    }

    public static string Encode(Parameter parameter, Value value)
    {
        var coding = parameter.Coding;
        if (parameter.Values is Choices)
        {
            return coding.Codes[value];
        }

        var number = (int)value.Number!.Value + coding.Offset;
        var sign = FormatSign(number, coding);
        var digits = Math.Abs(number).ToString(CultureInfo.InvariantCulture);
        var width = Math.Max(0, coding.Digits - sign.Length);
        return sign + digits.PadLeft(width, '0');
    }

    /// <returns>Null if the text cannot be an answer about this parameter.</returns>
    public static Value? Decode(Parameter parameter, string code)
    {
        if (parameter.Values is Choices choices)
        {
            return DecodeChoice(parameter.Coding, choices, code.Trim());
        }

        if (parameter.Values is Measured { IsText: true })
        {
            var isEmptyDiagnosis = parameter.Name == Names.Diagnosis && code.Trim().Length == 0;
            return Value.Word(isEmptyDiagnosis ? Names.NoFault : ToReadable(code));
        }

        return ParseInteger(code) is { } number ? DecodeNumber(parameter, number) : null;
    }

    /// <summary>Takes the profile's offset and divisor out of a number on the wire.</summary>
    public static Value DecodeNumber(Parameter parameter, int number) =>
        Value.Of(((decimal)number - parameter.Coding.Offset) / parameter.Coding.Divisor);

    /// <summary>A device's own words, as UTF-8 and with nothing that could steer a terminal.</summary>
    public static string ToReadable(string frame)
    {
        var bytes = Encoding.Latin1.GetBytes(frame);
        return Wording.Printable(Encoding.UTF8.GetString(bytes)).Trim();
    }

    /// <summary>Drops the line noise that ends up in front of a reply where frames have no start byte.</summary>
    public static string StripNoise(string frame)
    {
        var lastUnprintable = frame.AsSpan().LastIndexOfAnyExceptInRange(FirstPrintable, LastPrintable);
        return frame[(lastUnprintable + 1)..];
    }

    /// <summary>What a line says, without the noise in front of it. Null if it is blank, or all noise.</summary>
    public static string? FindText(string frame)
    {
        var text = StripNoise(frame).Trim();
        var minLength = IsPrintable(frame) ? 1 : MinTextAfterNoise;
        return text.Length >= minLength ? text : null;
    }

    /// <returns>Null if the text is not a whole number.</returns>
    public static int? ParseInteger(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>One message for each of the profile's commands and codes that is not plain text.</summary>
    public static IEnumerable<string> FindFaults(Profile profile)
    {
        var codes = profile.Parameters.SelectMany(parameter =>
            parameter.Coding.Codes.Values.Concat(parameter.Coding.Options.Values)
        );
        foreach (var text in codes.Concat(profile.Commands))
        {
            if (!IsPrintable(text))
            {
                yield return $"{Wording.Quote(text)} holds a character that cannot be sent. "
                    + "Write commands and codes in plain ASCII, without framing bytes.";
            }
        }
    }

    private static string FormatSign(int number, Coding coding)
    {
        if (number < 0)
        {
            return "-";
        }

        return coding.HasPlus ? "+" : "";
    }

    private static Value? DecodeChoice(Coding coding, Choices choices, string code)
    {
        if (coding.Replies.TryGetValue(code, out var exact))
        {
            return exact;
        }

        foreach (var (listedCode, value) in coding.Replies)
        {
            if (IsSameCode(listedCode, code))
            {
                return value;
            }
        }

        if (coding.Replies.TryGetValue(AnyOtherCode, out var fallback))
        {
            return fallback;
        }

        // A menu may hold more than its profile lists. Such a code is shown as it is, if it looks like the others.
        var isUnlistedChoice = choices.Values.Length > ChoicesOfSwitch && LooksLikeListedCode(coding, code);
        return isUnlistedChoice ? Value.Word($"code-{code}") : null;
    }

    /// <summary>Widths vary between firmwares: 4 and 04 are one code.</summary>
    private static bool IsSameCode(string listedCode, string code)
    {
        if (listedCode.Equals(code, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        return ParseInteger(code) is { } number && ParseInteger(listedCode) == number;
    }

    private static bool LooksLikeListedCode(Coding coding, string code)
    {
        if (!code.All(c => char.IsAsciiLetterOrDigit(c) || c is ':' or ','))
        {
            return false;
        }

        return coding.Replies.Keys.Any(listedCode =>
            listedCode.Length == code.Length && char.IsAsciiDigit(listedCode[0]) == char.IsAsciiDigit(code[0])
        );
    }
}
