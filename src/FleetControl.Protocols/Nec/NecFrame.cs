using System.Text;

namespace FleetControl.Protocols.Nec;

/// <summary>An ACK or a NAK from a projector.</summary>
/// <param name="Opcode">That of the request which it answers.</param>
/// <param name="IsIntact">Its checksum is right.</param>
internal sealed record NecFrame(int Opcode, bool IsRefusal, byte[] Data, bool IsIntact)
{
    public const int HeaderLength = 5;
    public const byte MaxClass = 0x03;

    private const byte AckClass = 0x20;
    private const byte NakClass = 0xA0;

    /// <summary>The four bits above the length are a model code.</summary>
    private const int LengthMask = 0x0FFF;

    /// <param name="frame">From a <see cref="NecFramer"/>.</param>
    public static NecFrame Parse(string frame)
    {
        var bytes = Encoding.Latin1.GetBytes(frame);
        return new NecFrame(
            ToOpcode(bytes[0], bytes[1]),
            IsRefusal: bytes[0] >= NakClass,
            bytes[HeaderLength..^1],
            IsIntact: bytes[^1] == Checksum(bytes.AsSpan(..^1))
        );
    }

    public static bool IsReplyClass(byte first) => (first & ~MaxClass) is AckClass or NakClass;

    public static int ToOpcode(byte frameClass, byte command) => ((frameClass & MaxClass) << 8) | command;

    public static int GetDataLength(ReadOnlySpan<byte> header) => ((header[3] << 8) | header[4]) & LengthMask;

    public static byte Checksum(ReadOnlySpan<byte> bytes)
    {
        byte sum = 0;
        foreach (var next in bytes)
        {
            sum += next;
        }

        return sum;
    }

    /// <summary>As the manual prints bytes: <c>02 0D</c>.</summary>
    public static string ToHex(byte[] bytes) => BitConverter.ToString(bytes).Replace('-', ' ');
}
