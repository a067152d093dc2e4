using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace FleetControl.ShowControl.Osc;

/// <summary>One OSC message.</summary>
/// <param name="Arguments">As a person would type them. Null for one that has no such form, as a blob has not.</param>
internal sealed record OscMessage(string Address, ImmutableArray<string?> Arguments);

/// <summary>Open Sound Control 1.0 packets. Time tags are not honoured: a cue means now.</summary>
internal static class OscParser
{
    public const int DeepestBundle = 8;

    /// <summary>The word "#bundle" and a time tag.</summary>
    private const int BundleHeaderSize = 16;

    /// <summary>Every part of a packet is padded to a multiple of this.</summary>
    private const int Alignment = 4;

    /// <returns>Null if any part is malformed, so that half a bundle is never carried out.</returns>
    public static List<OscMessage>? Parse(ReadOnlySpan<byte> packet)
    {
        var messages = new List<OscMessage>();
        return TryReadElement(packet, messages, depth: 0) ? messages : null;
    }

    private static bool TryReadElement(ReadOnlySpan<byte> bytes, List<OscMessage> messages, int depth)
    {
        if (!bytes.StartsWith("#bundle\0"u8))
        {
            return TryReadMessage(bytes, messages);
        }

        if (depth == DeepestBundle || !TryTake(ref bytes, BundleHeaderSize, out _))
        {
            return false;
        }

        while (!bytes.IsEmpty)
        {
            if (!TryReadSized(ref bytes, out var element) || !TryReadElement(element, messages, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryReadMessage(ReadOnlySpan<byte> bytes, List<OscMessage> messages)
    {
        if (!TryReadString(ref bytes, out var address) || !address.StartsWith('/'))
        {
            return false;
        }

        // Old senders leave the type tags out when there is no argument.
        var tags = ",";
        if (!bytes.IsEmpty && !TryReadString(ref bytes, out tags))
        {
            return false;
        }

        if (!tags.StartsWith(','))
        {
            return false;
        }

        var arguments = ImmutableArray.CreateBuilder<string?>();
        foreach (var tag in tags[1..])
        {
            if (!TryReadArgument(tag, ref bytes, out var argument))
            {
                return false;
            }

            arguments.Add(argument);
        }

        messages.Add(new OscMessage(address, arguments.ToImmutable()));
        return true;
    }

    private static bool TryReadArgument(char tag, ref ReadOnlySpan<byte> bytes, out string? text)
    {
        text = null;
        if (tag is 's' or 'S')
        {
            return TryReadString(ref bytes, out text);
        }

        if (tag == 'b')
        {
            return TryReadSized(ref bytes, out _);
        }

        int? width = tag switch
        {
            'i' or 'f' or 'c' or 'r' or 'm' => 4,
            'h' or 'd' or 't' => 8,
            'T' or 'F' or 'N' or 'I' or '[' or ']' => 0,
            _ => null,
        };
        if (width is null || !TryTake(ref bytes, width.Value, out var data))
        {
            return false;
        }

        text = tag switch
        {
            'i' => BinaryPrimitives.ReadInt32BigEndian(data).ToString(CultureInfo.InvariantCulture),
            'h' => BinaryPrimitives.ReadInt64BigEndian(data).ToString(CultureInfo.InvariantCulture),
            'f' => BinaryPrimitives.ReadSingleBigEndian(data).ToString(CultureInfo.InvariantCulture),
            'd' => BinaryPrimitives.ReadDoubleBigEndian(data).ToString(CultureInfo.InvariantCulture),
            'T' => "true",
            'F' => "false",
            _ => null,
        };
        return true;
    }

    private static bool TryReadString(ref ReadOnlySpan<byte> bytes, out string text)
    {
        var length = bytes.IndexOf((byte)0);
        if (length < 0)
        {
            text = "";
            return false;
        }

        text = Encoding.UTF8.GetString(bytes[..length]);
        var withTerminator = length + 1;
        return TryTake(ref bytes, withTerminator + PaddingAfter(withTerminator), out _);
    }

    private static bool TryReadSized(ref ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> content)
    {
        content = default;
        return TryTake(ref bytes, sizeof(int), out var size)
            && TryTake(ref bytes, BinaryPrimitives.ReadInt32BigEndian(size), out content)
            && TryTake(ref bytes, PaddingAfter(content.Length), out _);
    }

    private static int PaddingAfter(int length) => (Alignment - (length % Alignment)) % Alignment;

    private static bool TryTake(scoped ref ReadOnlySpan<byte> bytes, int count, out ReadOnlySpan<byte> taken)
    {
        if (count < 0 || count > bytes.Length)
        {
            taken = default;
            return false;
        }

        taken = bytes[..count];
        bytes = bytes[count..];
        return true;
    }
}
