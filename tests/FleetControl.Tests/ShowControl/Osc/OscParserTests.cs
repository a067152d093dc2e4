using CsCheck;
using FleetControl.ShowControl.Osc;
using static FleetControl.Tests.ShowControl.Osc.OscPackets;

namespace FleetControl.Tests.ShowControl.Osc;

/// <summary>Reading OSC packets, whole and damaged.</summary>
public sealed class OscParserTests
{
    [Fact]
    public void The_example_in_the_OSC_specification_is_read()
    {
        var packet = Convert.FromHexString(
            "2F666F6F000000002C69697366660000000003E8FFFFFFFF68656C6C6F0000003F9DF3B640B5B22D"
        );

        var message = Assert.Single(OscParser.Parse(packet)!);

        Assert.Equal("/foo", message.Address);
        Assert.Equal("1000 -1 hello 1.234 5.678", string.Join(' ', message.Arguments));
    }

    [Fact]
    public void Any_messages_in_any_bundles_come_out_in_order()
    {
        Seeded.Check(300, random =>
        {
            var count = 1 + (int)random.Next(6);
            var sent = Enumerable.Range(0, count).Select(_ => DrawMessage(random)).ToList();
            var elements = new List<byte[]>();
            foreach (var (address, number) in sent)
            {
                var message = Message(address, number);
                elements.Add(random.OneIn(2) ? Bundle(message) : message);
            }

            var parsed = OscParser.Parse(Bundle([.. elements]))!;

            Assert.Equal(sent.Select(message => message.Address), parsed.Select(message => message.Address));
            Assert.Equal(
                sent.Select(message => $"{message.Number}"),
                parsed.Select(message => $"{message.Arguments[0]}")
            );
        });
    }

    [Fact]
    public void A_damaged_packet_never_throws_or_yields_more_messages_than_it_could_hold()
    {
        Seeded.Check(5000, random =>
        {
            var packet = DrawDamagedPacket(random);

            var messageCount = OscParser.Parse(packet)?.Count ?? 0;

            Assert.InRange(messageCount, 0, packet.Length / Alignment);
        });
    }

    [Fact]
    public void A_bundle_that_is_nested_too_deep_is_refused_whole()
    {
        var packet = Message("/a", 1);
        for (var depth = 0; depth < 9; depth++)
        {
            packet = Bundle(packet);
        }

        Assert.Null(OscParser.Parse(packet));
    }

    [Fact]
    public void A_bundle_that_is_cut_short_is_refused_whole()
    {
        var packet = Bundle(Message("/a", 1), Message("/b", 2));

        Assert.Null(OscParser.Parse(packet.AsSpan()[..^Alignment]));
    }

    private static (string Address, int Number) DrawMessage(PCG random)
    {
        var name = random.Draw(Gen.String[Gen.Char['a', 'z'], 0, 9]);
        return ($"/{name}", random.Draw(Gen.Int));
    }

    /// <summary>A packet with up to three bytes overwritten, which may also be cut short; or just noise.</summary>
    private static byte[] DrawDamagedPacket(PCG random)
    {
        var packet = Bundle(Message("/fleet/scene/show", 1), Bundle(Message("/fleet/set/all/input", "dvi")));
        var overwrites = random.Next(4);
        for (var overwrite = 0; overwrite < overwrites; overwrite++)
        {
            var position = random.Next((uint)packet.Length);
            packet[position] = random.Pick<byte>([0, 0xFF, 0x7F, (byte)'b', random.Draw(Gen.Byte)]);
        }

        if (random.OneIn(8))
        {
            return random.Draw(Gen.Byte.Array[0, 64]);
        }

        var length = random.OneIn(2) ? packet.Length : (int)random.Next((uint)packet.Length);
        return packet[..length];
    }
}
