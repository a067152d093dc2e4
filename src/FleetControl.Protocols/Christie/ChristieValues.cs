using System.Globalization;
using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Christie;

/// <summary>Turns the data of Christie's replies into values.</summary>
internal static partial class ChristieValues
{
    private const int ChoicesOfSwitch = 2;
    private const int FirstAutomaticShutdown = 20;
    private const int EmergencyShutdown = 23;
    private const decimal FahrenheitAtFreezing = 32;
    private const decimal FahrenheitPerCelsius = 1.8m;

    public static DeviceReply Decode(Parameter parameter, ChristieFrame.Reply reply)
    {
        if (reply.Item is { } item)
        {
            return DecodeStatus(parameter, item.Value);
        }

        if (parameter.Name == Names.Power && FindShutdown(parameter, reply.Data) is { } shutdown)
        {
            return shutdown;
        }

        var isStatus = reply.Code.StartsWith("SST", StringComparison.Ordinal);
        var value = isStatus ? null : DecodeControl(parameter, reply.Data);
        return value is null ? NotUnderstood(reply) : new DeviceReply.Answered(value.Value);
    }

    /// <summary>A status item's value is worded for people, as in <c>77 °F</c> or <c>314:41 (h:m)</c>.</summary>
    public static DeviceReply DecodeStatus(Parameter parameter, string text)
    {
        if (parameter.Values is Measured { IsText: false } && Quantity().Match(text) is { Success: true } quantity)
        {
            return new DeviceReply.Answered(ToValue(quantity));
        }

        if (DeviceText.IsPlaceholder(text))
        {
            return NoValue.Reply;
        }

        var tidy = DeviceText.Tidy(text);
        var value = parameter.Values is Measured { IsText: true }
            ? Value.Word(tidy)
            : TextCoding.Decode(parameter, tidy);
        return value is null
            ? new DeviceReply.Refused(RefusalKind.NotUnderstood, tidy)
            : new DeviceReply.Answered(value.Value);
    }

    /// <summary>Words an entry such as <c>L001 001 00001 "One-Port HDMI0"</c>. Null for any other data.</summary>
    public static string? DescribeListEntry(string data) =>
        ListEntry().Match(data) is { Success: true } entry
            ? $"{entry.Groups["number"].Value} {ChristieText.Unescape(entry.Groups["name"].Value)}"
            : null;

    public static bool IsEndOfList(string data) => data.Contains("--END--", StringComparison.OrdinalIgnoreCase);

    public static DeviceReply.Refused NotUnderstood(ChristieFrame.Reply reply) =>
        new(RefusalKind.NotUnderstood, DeviceText.Tidy(TextCoding.ToReadable(reply.Data)));

    /// <summary>Unconfirmed: older models' states, from one open driver. A profile's own come first.</summary>
    private static DeviceReply.Refused? FindShutdown(Parameter power, string data) =>
        TextCoding.ParseInteger(data.Split('"')[0]) switch
        {
            _ when DecodeControl(power, data) is not null => null,
            >= FirstAutomaticShutdown and < EmergencyShutdown => new(RefusalKind.NotNow, "automatic shutdown"),
            EmergencyShutdown => new(RefusalKind.Fault, "emergency shutdown"),
            _ => null,
        };

    /// <summary>The number counts. Its padding and its label differ between models.</summary>
    private static Value? DecodeControl(Parameter parameter, string data)
    {
        if (parameter.Values is Measured { IsText: true })
        {
            var text = Label().Match(data) is { Success: true } label ? label.Groups[1].Value : data;
            return Value.Word(DeviceText.Tidy(ChristieText.Unescape(text)));
        }

        if (TextCoding.ParseInteger(data.Split('"')[0]) is not { } number)
        {
            return null;
        }

        var code = number.ToString(CultureInfo.InvariantCulture);
        var hasUnlistedChoices = parameter.Values is Choices { Values.Length: > ChoicesOfSwitch };
        return TextCoding.Decode(parameter, code) ?? (hasUnlistedChoices ? Value.Word($"code-{code}") : null);
    }

    /// <summary>The unit of a temperature follows the projector's menu.</summary>
    private static Value ToValue(Match quantity)
    {
        var number = decimal.Parse(quantity.Groups["number"].Value, CultureInfo.InvariantCulture);
        if (!quantity.Groups["fahrenheit"].Success)
        {
            return Value.Of(number);
        }

        return Value.Of(decimal.Round((number - FahrenheitAtFreezing) / FahrenheitPerCelsius, decimals: 1));
    }

    [GeneratedRegex(
        "^(?<number>-?[0-9]{1,9}(?:\\.[0-9]{1,6})?)(?![0-9,])(?<fahrenheit>[^A-Za-z0-9]*F$)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Quantity();

    [GeneratedRegex(
        $"^L[0-9]+ +[0-9]+ +0*(?<number>[0-9]+) +\"(?<name>{ChristieText.QuotedPattern})\"",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ListEntry();

    [GeneratedRegex($"\"({ChristieText.QuotedPattern})\"")]
    private static partial Regex Label();
}
