using System.Buffers.Binary;
using System.Text;

namespace FleetControl.Tests.ShowControl.Osc;

/// <summary>Builds OSC packets, as a show controller sends them.</summary>
internal static class OscPackets
{
    /// <summary>Every part of a packet is a multiple of this many bytes long.</summary>
    public const int Alignment = 4;

    private static readonly byte[] TimeTagForNow = [.. Encode(0), .. Encode(1)];

    public static byte[] Message(string address) => Encode(address);

    public static byte[] Message(string address, int value) => [.. Encode(address), .. Encode(",i"), .. Encode(value)];

    public static byte[] Message(string address, float value) =>
        [.. Encode(address), .. Encode(",f"), .. Encode(BitConverter.SingleToInt32Bits(value))];

    public static byte[] Message(string address, string value) =>
        [.. Encode(address), .. Encode(",s"), .. Encode(value)];

    public static byte[] Bundle(params byte[][] elements)
    {
        List<byte> bundle = [.. Encode("#bundle"), .. TimeTagForNow];
        foreach (var element in elements)
        {
            bundle.AddRange(Encode(element.Length));
            bundle.AddRange(element);
        }

        return [.. bundle];
    }

    private static byte[] Encode(string text)
    {
        var padding = new byte[Alignment - (text.Length % Alignment)];
        return [.. Encoding.ASCII.GetBytes(text), .. padding];
    }

    private static byte[] Encode(int number)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, number);
        return bytes;
    }
}
