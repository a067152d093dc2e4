using System.Net;
using System.Text;
using FleetControl.Domain.Venues;
using static System.Buffers.Binary.BinaryPrimitives;

namespace FleetControl.ShowControl.Dmx;

/// <summary>Tells a desk that this server wants one universe. An Art-Net 4 desk sends only to those who do.</summary>
internal static class ArtPollReply
{
    private const int Size = 239;
    private const int AddressAt = 10;
    private const int PortAt = 14;
    private const int NetAt = 18;
    private const int SubNetAt = 19;
    private const int OemAt = 20;
    private const int ShortNameAt = 26;
    private const int LongNameAt = 44;
    private const int PortCountAt = 172;
    private const int PortTypeAt = 174;
    private const int OutputUniverseAt = 190;
    private const int BindAddressAt = 207;
    private const int BindIndexAt = 211;
    private const int Status2At = 212;

    private const ushort OpPollReply = 0x2100;
    private const ushort OemUnknown = 0x00FF;
    private const byte OutputsDmx = 0x80;
    private const byte HasFifteenBitAddresses = 0x08;
    private const byte RootDevice = 1;
    private const int Nibble = 0x0F;
    private const string Name = "FleetControl";

    /// <param name="address">This server's, on the desk's network.</param>
    public static byte[] Write(IPAddress address, int universe)
    {
        var bytes = new byte[Size];
        ArtNetParser.Id.CopyTo(bytes);
        WriteUInt16LittleEndian(bytes.AsSpan(ArtNetParser.OpCodeAt), OpPollReply);
        address.GetAddressBytes().CopyTo(bytes, AddressAt);
        WriteUInt16LittleEndian(bytes.AsSpan(PortAt), (ushort)DmxProtocol.ArtNet.Port);
        WriteUInt16BigEndian(bytes.AsSpan(OemAt), OemUnknown);
        Encoding.ASCII.GetBytes(Name, bytes.AsSpan(ShortNameAt));
        Encoding.ASCII.GetBytes(Name, bytes.AsSpan(LongNameAt));

        WriteUInt16BigEndian(bytes.AsSpan(PortCountAt), 1);
        bytes[PortTypeAt] = OutputsDmx;
        bytes[NetAt] = (byte)(universe >> 8);
        bytes[SubNetAt] = (byte)((universe >> 4) & Nibble);
        bytes[OutputUniverseAt] = (byte)(universe & Nibble);

        address.GetAddressBytes().CopyTo(bytes, BindAddressAt);
        bytes[BindIndexAt] = RootDevice;
        bytes[Status2At] = HasFifteenBitAddresses;
        return bytes;
    }
}
