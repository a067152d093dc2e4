using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>Bytes that were sent to a device, or received from it.</summary>
/// <param name="Text">The same bytes, with the unprintable ones named.</param>
internal sealed record TraceDto(DateTimeOffset At, string Direction, string Hex, string Text)
{
    public static TraceDto Of(TraceEntry entry) =>
        new(
            entry.At,
            Wording.Word(entry.Direction),
            Hex: string.Join(' ', entry.Bytes.Select(value => $"{value:X2}")),
            Text: string.Concat(entry.Bytes.Select(ToPrintable))
        );

    private static string ToPrintable(byte value) =>
        value switch
        {
            0x02 => "<STX>",
            0x03 => "<ETX>",
            0x0A => "<LF>",
            0x0D => "<CR>",
            >= (byte)' ' and <= (byte)'~' => ((char)value).ToString(),
            _ => $"<{value:X2}>",
        };
}
