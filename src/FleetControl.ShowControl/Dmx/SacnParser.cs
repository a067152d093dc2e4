using System.Net;
using System.Text;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using static System.Buffers.Binary.BinaryPrimitives;

namespace FleetControl.ShowControl.Dmx;

/// <summary>The data packet of ANSI E1.31: a root, a framing and a DMP layer, each inside the one before.</summary>
internal static class SacnParser
{
    private const int RootLayerAt = 16;
    private const int RootVectorAt = 18;
    private const int SourceIdAt = 22;
    private const int FramingLayerAt = 38;
    private const int FramingVectorAt = 40;
    private const int SourceNameAt = 44;
    private const int PriorityAt = 108;
    private const int SequenceAt = 111;
    private const int OptionsAt = 112;
    private const int UniverseAt = 113;
    private const int DmpLayerAt = 115;
    private const int DmpVectorAt = 117;
    private const int ValueCountAt = 123;
    private const int StartCodeAt = 125;
    private const int LevelsAt = 126;

    private const uint RootVectorData = 4;
    private const uint RootVectorExtended = 8;
    private const uint FramingVectorData = 2;
    private const int LayerLengthMask = 0x0FFF;
    private const int PreviewBit = 0x80;
    private const int TerminatedBit = 0x40;
    private const int MaxPriority = 200;

    private static ReadOnlySpan<byte> Preamble => "\0\u0010\0\0ASC-E1.17\0\0\0"u8;

    /// <summary>"Set property", of one-byte values, from address 0 in steps of 1.</summary>
    private static ReadOnlySpan<byte> DmpHeader => [0x02, 0xA1, 0, 0, 0, 1];

    /// <summary>The multicast group to which a universe is sent.</summary>
    public static IPAddress GroupOf(int universe) => new([239, 255, (byte)(universe >> 8), (byte)universe]);

    public static DmxPacket Parse(ReadOnlyMemory<byte> packet, IPAddress sender)
    {
        var bytes = packet.Span;
        if (!bytes.StartsWith(Preamble) || bytes.Length < SourceIdAt)
        {
            return new DmxPacket.Malformed("it is not sACN");
        }

        if (ReadUInt32BigEndian(bytes[RootVectorAt..]) == RootVectorExtended)
        {
            return new DmxPacket.Other();
        }

        if (FindDefect(bytes) is { } defect)
        {
            return new DmxPacket.Malformed(defect);
        }

        // Under another start code the values are no levels: 0xDD, for one, gives each channel a priority.
        var isLast = (bytes[OptionsAt] & TerminatedBit) != 0;
        if (bytes[StartCodeAt] != 0 && !isLast)
        {
            return new DmxPacket.Other();
        }

        var source = Convert.ToHexString(bytes[SourceIdAt..FramingLayerAt]);
        var universe = ReadUInt16BigEndian(bytes[UniverseAt..]);
        return new DmxPacket.Frame(source, universe, packet[LevelsAt..FindEnd(bytes)])
        {
            SourceName = $"{Wording.Quote(ReadName(bytes[SourceNameAt..PriorityAt]))} at {sender}",
            Priority = bytes[PriorityAt],
            Sequence = bytes[SequenceAt],
            IsPreview = (bytes[OptionsAt] & PreviewBit) != 0,
            IsLast = isLast,
        };
    }

    private static string? FindDefect(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length is < LevelsAt or > LevelsAt + DmxSettings.ChannelCount)
        {
            return "it is too short or too long for sACN";
        }

        var isData =
            ReadUInt32BigEndian(bytes[RootVectorAt..]) == RootVectorData
            && ReadUInt32BigEndian(bytes[FramingVectorAt..]) == FramingVectorData
            && bytes[DmpVectorAt..].StartsWith(DmpHeader);
        if (!isData)
        {
            return "it is no data packet of E1.31. If the desk sends draft sACN, choose the final standard there";
        }

        if (!DoLengthsAgree(bytes))
        {
            return "the lengths that it states are not its own";
        }

        return bytes[PriorityAt] > MaxPriority ? $"its priority is above {MaxPriority}" : null;
    }

    private static bool DoLengthsAgree(ReadOnlySpan<byte> bytes)
    {
        var end = FindEnd(bytes);
        return end >= LevelsAt
            && end <= bytes.Length
            && FindEndOfLayer(bytes, RootLayerAt) == end
            && FindEndOfLayer(bytes, FramingLayerAt) == end
            && FindEndOfLayer(bytes, DmpLayerAt) == end;
    }

    /// <summary>The count of values includes the start code.</summary>
    private static int FindEnd(ReadOnlySpan<byte> bytes) => StartCodeAt + ReadUInt16BigEndian(bytes[ValueCountAt..]);

    private static int FindEndOfLayer(ReadOnlySpan<byte> bytes, int start) =>
        start + (ReadUInt16BigEndian(bytes[start..]) & LayerLengthMask);

    private static string ReadName(ReadOnlySpan<byte> field)
    {
        var length = field.IndexOf((byte)0);
        return Encoding.UTF8.GetString(length < 0 ? field : field[..length]);
    }
}
