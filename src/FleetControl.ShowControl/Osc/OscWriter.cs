using System.Buffers.Binary;
using System.Text;
using FleetControl.Domain.Text;

namespace FleetControl.ShowControl.Osc;

/// <summary>Writes Open Sound Control 1.0 messages.</summary>
internal static class OscWriter
{
    private const int Alignment = 4;

    public static byte[] Write(string address, string text) => [.. Encode(address), .. Encode(",s"), .. Encode(text)];

    public static byte[] Write(string address, OscAnswer answer) =>
        [
            .. Encode(address),
            .. Encode(",iss"),
            .. Encode((int)answer.Lamp),
            .. Encode(answer.Word),
            .. Encode(answer.Detail),
        ];

    private static byte[] Encode(int number)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, number);
        return bytes;
    }

    private static byte[] Encode(string text)
    {
        // A zero in the text would end it early.
        var bytes = Encoding.UTF8.GetBytes(Wording.Printable(text));
        var terminator = new byte[Alignment - (bytes.Length % Alignment)];
        return [.. bytes, .. terminator];
    }
}
