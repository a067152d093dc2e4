using System.Globalization;
using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols;

/// <summary>Values to codes and back, for the families whose commands are text.</summary>
internal static class TextCoding
{
    public static bool IsPrintable(string text) => text.All(c => c is >= ' ' and <= '~');

    /// <summary>The bytes of a command. This is the last gate: no control byte passes, so no value can become a second command.</summary>
    public static byte[] Frame(string prefix, string command, string suffix) =>
        IsPrintable(command)
            ? Encoding.ASCII.GetBytes(prefix + command + suffix)
            : throw new ArgumentException("A command must be printable ASCII.", nameof(command));

    public static string Spell(Profile profile, DeviceRequest request) =>
        request switch
        {
            DeviceRequest.Write write => profile[write.Name]
                .Write!.Text.Replace(
                    WireCommand.Placeholder,
                    Encode(profile[write.Name], write.Value),
                    StringComparison.Ordinal
                ),
            DeviceRequest.Act act => profile.FindAction(act.Name)!.Command.Text,
            _ => profile[request.Name].Read!.Text,
        };

    public static string Encode(Parameter parameter, Value value)
    {
        if (parameter.Values is Choices)
        {
            return parameter.Coding.Codes[value];
        }

        var number = (int)value.Number!.Value + parameter.Coding.Offset;
        var sign =
            number < 0 ? "-"
            : parameter.Coding.HasPlus ? "+"
            : "";
        return sign
            + Math.Abs(number)
                .ToString(CultureInfo.InvariantCulture)
                .PadLeft(Math.Max(0, parameter.Coding.Digits - sign.Length), '0');
    }

    /// <returns>Null if the text cannot be an answer about this parameter.</returns>
    public static Value? Decode(Parameter parameter, string code) =>
        parameter.Values switch
        {
            Choices choices => Choice(parameter.Coding, choices, code.Trim()),
            Measured { IsText: true } => Value.Word(
                code.Trim().Length == 0 && parameter.Name == Names.Diagnosis ? Names.NoFault : Readable(code)
            ),
            _ => Integer(code) is { } number ? Scaled(parameter, number) : null,
        };

    public static Value Scaled(Parameter parameter, int number) =>
        Value.Of(((decimal)number - parameter.Coding.Offset) / parameter.Coding.Divisor);

    /// <summary>A device's own words, as UTF-8 and with nothing that could steer a terminal.</summary>
    public static string Readable(string frame) =>
        Wording.Printable(Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(frame))).Trim();

    /// <summary>Where frames have no start byte, line noise ends up in front of the reply.</summary>
    public static string AfterNoise(string frame) =>
        frame[(frame.AsSpan().LastIndexOfAnyExceptInRange(' ', '~') + 1)..];

    public static int? Integer(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The profile's commands and codes that are not plain text.</summary>
    public static IEnumerable<string> Faults(Profile profile) =>
        profile
            .Parameters.SelectMany(parameter => parameter.Coding.Codes.Values.Concat(parameter.Coding.Options.Values))
            .Concat(profile.Commands)
            .Where(text => !IsPrintable(text))
            .Select(text =>
                $"{Wording.Quote(text)} holds a character that cannot be sent. Write commands and codes in plain ASCII, without framing bytes."
            );

    private static Value? Choice(Coding coding, Choices choices, string code)
    {
        if (coding.Replies.TryGetValue(code, out var exact))
        {
            return exact;
        }

        // Widths vary between firmwares: 4 and 04 are one code.
        foreach (var (known, value) in coding.Replies)
        {
            if (
                known.Equals(code, StringComparison.OrdinalIgnoreCase)
                || (Integer(code) is { } number && Integer(known) == number)
            )
            {
                return value;
            }
        }

        if (coding.Replies.TryGetValue("*", out var otherwise))
        {
            return otherwise;
        }

        // A menu may hold more than its profile lists. Such a code is shown as it is, if it looks like the others.
        var isPlausible =
            choices.Values.Length > 2
            && code.All(c => char.IsAsciiLetterOrDigit(c) || c is ':' or ',')
            && coding.Replies.Keys.Any(known =>
                known.Length == code.Length && char.IsAsciiDigit(known[0]) == char.IsAsciiDigit(code[0])
            );
        return isPlausible ? Value.Word($"code-{code}") : null;
    }
}
