using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace FleetControl.ShowControl;

/// <param name="Arguments">As a person would type them. Null for one that has no such form, as a blob has not.</param>
internal sealed record OscMessage(string Address, ImmutableArray<string?> Arguments);

/// <summary>Open Sound Control 1.0 packets. Time tags are not honoured: a cue means now.</summary>
internal static class OscParser
{
    public const int DeepestBundle = 8;

    /// <returns>Null if any part is malformed, so that half a bundle is never carried out.</returns>
    public static List<OscMessage>? Parse(ReadOnlySpan<byte> packet)
    {
        var messages = new List<OscMessage>();
        return TryElement(packet, messages, 0) ? messages : null;
    }

    private static bool TryElement(ReadOnlySpan<byte> bytes, List<OscMessage> messages, int depth)
    {
        if (!bytes.StartsWith("#bundle\0"u8))
        {
            return TryMessage(bytes, messages);
        }

        if (depth == DeepestBundle || !TryTake(ref bytes, 16, out _))
        {
            return false;
        }

        while (!bytes.IsEmpty)
        {
            if (!TrySized(ref bytes, out var element) || !TryElement(element, messages, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryMessage(ReadOnlySpan<byte> bytes, List<OscMessage> messages)
    {
        // Old senders leave the type tags out when there is no argument.
        var tags = ",";
        if (
            !TryString(ref bytes, out var address)
            || !address.StartsWith('/')
            || (!bytes.IsEmpty && !TryString(ref bytes, out tags))
            || !tags.StartsWith(',')
        )
        {
            return false;
        }

        var arguments = ImmutableArray.CreateBuilder<string?>();
        foreach (var tag in tags[1..])
        {
            if (!TryArgument(tag, ref bytes, out var argument))
            {
                return false;
            }

            arguments.Add(argument);
        }

        messages.Add(new OscMessage(address, arguments.ToImmutable()));
        return true;
    }

    private static bool TryArgument(char tag, ref ReadOnlySpan<byte> bytes, out string? text)
    {
        text = null;
        var width = tag switch
        {
            'i' or 'f' or 'c' or 'r' or 'm' => 4,
            'h' or 'd' or 't' => 8,
            'T' or 'F' or 'N' or 'I' or '[' or ']' => 0,
            _ => -1,
        };
        if (width < 0 || !TryTake(ref bytes, width, out var data))
        {
            return tag is 's' or 'S' ? TryString(ref bytes, out text) : tag == 'b' && TrySized(ref bytes, out _);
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

    private static bool TryString(ref ReadOnlySpan<byte> bytes, out string text)
    {
        var length = bytes.IndexOf((byte)0);
        text = length < 0 ? "" : Encoding.UTF8.GetString(bytes[..length]);
        return length >= 0 && TryTake(ref bytes, (length + 4) & ~3, out _);
    }

    private static bool TrySized(ref ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> content)
    {
        content = default;
        return TryTake(ref bytes, 4, out var size)
            && TryTake(ref bytes, BinaryPrimitives.ReadInt32BigEndian(size), out content)
            && TryTake(ref bytes, -content.Length & 3, out _);
    }

    private static bool TryTake(scoped ref ReadOnlySpan<byte> bytes, int count, out ReadOnlySpan<byte> taken)
    {
        var fits = count >= 0 && count <= bytes.Length;
        taken = fits ? bytes[..count] : default;
        bytes = fits ? bytes[count..] : bytes;
        return fits;
    }
}
