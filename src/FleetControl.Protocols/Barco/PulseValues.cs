using System.Globalization;
using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Barco;

/// <summary>Turns the JSON of a result or a notification into a value.</summary>
internal static class PulseValues
{
    private const int ChoicesOfSwitch = 2;
    private const decimal MaxMagnitude = 1_000_000_000_000;

    public static DeviceReply Decode(Parameter parameter, JsonElement result)
    {
        if (parameter.Coding.Options.TryGetValue(PulseProtocol.PartOption, out var part))
        {
            return result.ValueKind == JsonValueKind.Object
                ? DecodeWhole(parameter, result.GetMember(part))
                : NotUnderstood(result);
        }

        return DecodeWhole(parameter, result);
    }

    public static DeviceReply.Refused NotUnderstood(JsonElement result) =>
        new(RefusalKind.NotUnderstood, DeviceText.Tidy(result.ToText()));

    private static DeviceReply DecodeWhole(Parameter parameter, JsonElement json)
    {
        // The input is empty for a moment during each change.
        var text = DeviceText.Tidy(json.ToText());
        if (text.Length == 0 || NoValue.IsCodeOf(parameter, text))
        {
            return NoValue.Reply;
        }

        if (parameter.Values is Measured { IsText: true })
        {
            return DecodeText(json, text);
        }

        var value = parameter.Values is Choices choices
            ? DecodeChoice(parameter, choices, json, text)
            : DecodeNumber(parameter, text);
        if (value is not null)
        {
            return new DeviceReply.Answered(value.Value);
        }

        return parameter.Name == Names.Power ? RefuseOtherState(text) : NotUnderstood(json);
    }

    /// <summary>These states are neither on nor off, and do not end in either of their own accord.</summary>
    private static DeviceReply.Refused RefuseOtherState(string state) =>
        state.ToUpperInvariant() switch
        {
            "ERROR" => new(RefusalKind.Fault, state),
            "BOOT" or "SERVICE" => new(RefusalKind.NotNow, state),
            _ => new(RefusalKind.NotUnderstood, state),
        };

    private static DeviceReply DecodeText(JsonElement json, string text)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            text = DeviceText.Tidy(string.Join(", ", json.GetItems().Select(item => item.ToText())));
        }

        return DeviceText.IsPlaceholder(text) ? NoValue.Reply : new DeviceReply.Answered(Value.Word(text));
    }

    private static Value? DecodeChoice(Parameter parameter, Choices choices, JsonElement json, string text)
    {
        foreach (var (code, value) in parameter.Coding.Replies)
        {
            if (code.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        var isName = json.ValueKind == JsonValueKind.String && char.IsAsciiLetterOrDigit(text[0]);
        return isName && choices.Values.Length > ChoicesOfSwitch ? Value.Word($"code-{text}") : null;
    }

    /// <summary>A sensor keeps one decimal. A setting and a counter are whole.</summary>
    private static Value? DecodeNumber(Parameter parameter, string text)
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || Math.Abs(number) > MaxMagnitude)
        {
            return null;
        }

        var coding = parameter.Coding;
        var isWhole = parameter.Values is WholeNumbers || coding.Divisor > 1;
        return Value.Of(decimal.Round((number - coding.Offset) / coding.Divisor, decimals: isWhole ? 0 : 1));
    }
}
