using System.Buffers.Binary;
using System.Text;
using CsCheck;
using FleetControl.ShowControl;

namespace FleetControl.Tests.ShowControl;

public sealed class OscParserTests
{
    [Fact]
    public void The_specifications_example_is_read()
    {
        var packet = Convert.FromHexString(
            "2F666F6F000000002C69697366660000000003E8FFFFFFFF68656C6C6F0000003F9DF3B640B5B22D"
        );

        var message = Assert.Single(OscParser.Parse(packet)!);

        Assert.Equal("/foo 1000 -1 hello 1.234 5.678", $"{message.Address} {string.Join(' ', message.Arguments)}");
    }

    [Fact]
    public void Any_messages_in_any_bundles_come_out_in_order() => Seeded.Check(300, random =>
        {
            var sent = Enumerable
                .Range(0, 1 + (int)random.Next(6))
                .Select(_ =>
                    (Address: "/" + random.Draw(Gen.String[Gen.Char['a', 'z'], 0, 9]), Number: random.Draw(Gen.Int))
                )
                .ToList();
            var packet = Bundle([
                .. sent.Select(one => Message(one.Address, one.Number))
                    .Select(message => random.OneIn(2) ? Bundle(message) : message),
            ]);

            Assert.Equal(
                sent.Select(one => $"{one.Address} {one.Number}"),
                OscParser.Parse(packet)!.Select(message => $"{message.Address} {message.Arguments[0]}")
            );
        });

    [Fact]
    public void No_damage_makes_it_throw_or_yield_more_than_the_packet_could_hold() => Seeded.Check(5000, random =>
        {
            var packet = Bundle(Message("/fleet/scene/show", 1), Bundle(Message("/fleet/set/all/input", "dvi")));
            Enumerable
                .Range(0, (int)random.Next(4))
                .ToList()
                .ForEach(_ =>
                    packet[random.Next((uint)packet.Length)] = random.Pick<byte>([
                        0,
                        0xFF,
                        0x7F,
                        (byte)'b',
                        random.Draw(Gen.Byte),
                    ])
                );
            packet = random.OneIn(8)
                ? random.Draw(Gen.Byte.Array[0, 64])
                : packet[..(random.OneIn(2) ? packet.Length : (int)random.Next((uint)packet.Length))];

            Assert.InRange(OscParser.Parse(packet)?.Count ?? 0, 0, packet.Length / 4);
        });

    [Fact]
    public void A_bundle_nested_too_deep_or_cut_short_is_refused_whole()
    {
        Assert.Null(OscParser.Parse(Enumerable.Range(0, 9).Aggregate(Message("/a", 1), (inner, _) => Bundle(inner))));
        Assert.Null(OscParser.Parse(Bundle(Message("/a", 1), Message("/b", 2)).AsSpan()[..^4]));
    }

    internal static byte[] Message(string address, object? value = null) =>
        value switch
        {
            int number => [.. Text(address), .. Text(",i"), .. Number(number)],
            float number => [.. Text(address), .. Text(",f"), .. Number(BitConverter.SingleToInt32Bits(number))],
            string text => [.. Text(address), .. Text(",s"), .. Text(text)],
            _ => Text(address),
        };

    internal static byte[] Bundle(params byte[][] elements) =>
        [
            .. Text("#bundle"),
            .. Number(0),
            .. Number(1),
            .. elements.SelectMany(element => Number(element.Length).Concat(element)),
        ];

    private static byte[] Text(string text) => [.. Encoding.ASCII.GetBytes(text), .. new byte[4 - (text.Length % 4)]];

    private static byte[] Number(int number) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(number));
}
