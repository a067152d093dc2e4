using System.Net;
using FleetControl.Domain.Venues;
using static System.Buffers.Binary.BinaryPrimitives;

namespace FleetControl.ShowControl.Dmx;

/// <summary>ArtDmx and ArtPoll, of Art-Net 4. Some of their numbers are little-endian, and some are not.</summary>
internal static class ArtNetParser
{
    public const int OpCodeAt = 8;

    private const int VersionAt = 10;
    private const int SequenceAt = 12;
    private const int PhysicalAt = 13;
    private const int PortAddressAt = 14;
    private const int LengthAt = 16;
    private const int LevelsAt = 18;

    private const int OpPoll = 0x2000;
    private const int OpDmx = 0x5000;
    private const int MinVersion = 14;
    private const int PortAddressMask = 0x7FFF;
    private const byte Unnumbered = 0;

    public static ReadOnlySpan<byte> Id => "Art-Net\0"u8;

    public static DmxPacket Parse(ReadOnlyMemory<byte> packet, IPAddress sender)
    {
        var bytes = packet.Span;
        if (!bytes.StartsWith(Id) || bytes.Length < SequenceAt)
        {
            return new DmxPacket.Malformed("it is not Art-Net");
        }

        var opCode = ReadUInt16LittleEndian(bytes[OpCodeAt..]);
        if (opCode is not (OpDmx or OpPoll))
        {
            return new DmxPacket.Other();
        }

        if (ReadUInt16BigEndian(bytes[VersionAt..]) < MinVersion)
        {
            return new DmxPacket.Malformed($"its protocol version is below {MinVersion}");
        }

        return opCode == OpPoll ? new DmxPacket.Poll() : ReadFrame(packet, sender);
    }

    private static DmxPacket ReadFrame(ReadOnlyMemory<byte> packet, IPAddress sender)
    {
        var bytes = packet.Span;
        if (bytes.Length is <= LevelsAt or > LevelsAt + DmxSettings.ChannelCount)
        {
            return new DmxPacket.Malformed("it is too short or too long for ArtDmx");
        }

        var length = ReadUInt16BigEndian(bytes[LengthAt..]);
        if (length == 0 || LevelsAt + length > bytes.Length)
        {
            return new DmxPacket.Malformed("the length that it states is not its own");
        }

        // Two inputs of one gateway are two sources.
        var source = $"{sender}/{bytes[PhysicalAt]}";
        var universe = ReadUInt16LittleEndian(bytes[PortAddressAt..]) & PortAddressMask;
        return new DmxPacket.Frame(source, universe, packet.Slice(LevelsAt, length))
        {
            SourceName = sender.ToString(),
            Sequence = bytes[SequenceAt] == Unnumbered ? null : bytes[SequenceAt],
        };
    }
}
