using System.Numerics;
using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Nec;

/// <summary>Works out what a projector's frame says about the command that it answers.</summary>
internal static class NecReplies
{
    private const byte NotSupported = 0xFF;
    private const int BasicInformationOpcode = 0x00BF;
    private const int LampInformationOpcode = 0x0396;

    public static DeviceReply ToControlReply(NecFrame frame)
    {
        if (FindRefusal(frame) is { } refusal)
        {
            return refusal;
        }

        // An ACK can still report a failure, in its last byte.
        return frame.Data is [] or [.., 0]
            ? DeviceReply.Done
            : new DeviceReply.Refused(RefusalKind.NotNow, $"result {NecFrame.ToHex(frame.Data)}: not carried out");
    }

    public static DeviceReply ToQueryReply(Parameter parameter, NecQuery query, NecFrame frame)
    {
        if (FindRefusal(frame) is { } refusal)
        {
            // A query's data never changes, so one with a bad value, such as a second lamp, will never be answered.
            return refusal.Kind == RefusalKind.BadValue ? refusal with { Kind = RefusalKind.Unsupported } : refusal;
        }

        if (frame.Data is [])
        {
            return new DeviceReply.Refused(RefusalKind.Unsupported, "an ACK without data");
        }

        var repeatsRequest = query.Command.Opcode is BasicInformationOpcode or LampInformationOpcode;
        if (repeatsRequest && !frame.Data.AsSpan().StartsWith(query.Command.Data))
        {
            return NotUnderstood(frame);
        }

        return Decode(parameter, query, frame) ?? NotUnderstood(frame);
    }

    /// <summary>Text ends at its first null byte.</summary>
    public static string ToText(byte[] bytes) => TextCoding.ToReadable(Encoding.Latin1.GetString(bytes).Split('\0')[0]);

    private static DeviceReply.Refused? FindRefusal(NecFrame frame)
    {
        if (!frame.IsIntact)
        {
            return new DeviceReply.Refused(RefusalKind.NotUnderstood, "a frame with a wrong checksum");
        }

        return frame.IsRefusal ? NecRefusals.Explain(frame) : null;
    }

    private static DeviceReply.Refused NotUnderstood(NecFrame frame) =>
        new(RefusalKind.NotUnderstood, NecFrame.ToHex(frame.Data));

    private static DeviceReply? Decode(Parameter parameter, NecQuery query, NecFrame frame)
    {
        var bytes = query.Cut(frame.Data);
        if (parameter.Values is Measured { IsText: true } && parameter.Name != Names.Diagnosis)
        {
            return DecodeText(bytes);
        }

        if (bytes.Length < query.Length)
        {
            return null;
        }

        if (parameter.Name == Names.Diagnosis)
        {
            return new DeviceReply.Answered(NecDiagnosis.Describe(bytes));
        }

        if (parameter.Values is not Choices)
        {
            return DecodeNumber(parameter, bytes);
        }

        var reply = DecodeChoice(parameter, bytes);
        var isPowerUnclear = reply is not DeviceReply.Answered && query.Command.IsSameAs(NecCommand.RunningStatus);
        return isPowerUnclear ? DecodePowerFlags(frame.Data) ?? reply : reply;
    }

    private static DeviceReply DecodeText(byte[] bytes)
    {
        var text = ToText(bytes);
        var isPlaceholder = !text.Any(character => char.IsLetterOrDigit(character) && character != '0');
        return isPlaceholder ? NoValue.Reply : new DeviceReply.Answered(Value.Word(text));
    }

    /// <summary>The low byte comes first. Only four bytes have a sign.</summary>
    private static DeviceReply DecodeNumber(Parameter parameter, byte[] bytes)
    {
        var number = (int)new BigInteger(bytes, isUnsigned: bytes.Length < sizeof(int));
        var value = TextCoding.DecodeNumber(parameter, number).Number!.Value;

        // No time is negative, so such a one is a filler.
        var isFiller = value < 0 && parameter.Coding.Divisor > 1;
        return isFiller ? NoValue.Reply : new DeviceReply.Answered(Value.Of(decimal.Truncate(value)));
    }

    private static DeviceReply? DecodeChoice(Parameter parameter, byte[] bytes)
    {
        var code = Convert.ToHexString(bytes);
        var codesOfNothing = parameter.Coding.Options.GetValueOrDefault(NoValue.Option, "").Split(NecWrites.Or);
        var isNothing = bytes[^1] == NotSupported || codesOfNothing.Contains(code, StringComparer.OrdinalIgnoreCase);
        if (isNothing && !parameter.Coding.Replies.ContainsKey(code))
        {
            return NoValue.Reply;
        }

        return TextCoding.Decode(parameter, code) is { } value ? new DeviceReply.Answered(value) : null;
    }

    /// <summary>Ahead of its state, the running status has three flags: on, cooling, and being switched.</summary>
    private static DeviceReply.Answered? DecodePowerFlags(byte[] status) =>
        status switch
        {
            [_, _, _, 1, ..] => new(Value.Cooling),
            [_, _, _, _, 1, ..] => new(Value.Warming),
            [_, _, 1, _, _, NotSupported, ..] => new(Value.On),
            [_, _, 0, _, _, NotSupported, ..] => new(Value.Off),
            _ => null,
        };
}
