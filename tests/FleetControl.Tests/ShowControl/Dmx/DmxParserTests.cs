using System.Net;
using FleetControl.ShowControl.Dmx;
using FleetControl.Tests.Fuzzing;
using static FleetControl.Tests.ShowControl.Dmx.DmxPackets;

namespace FleetControl.Tests.ShowControl.Dmx;

/// <summary>Reading sACN and Art-Net packets, whole and damaged.</summary>
public sealed class DmxParserTests
{
    private static readonly IPAddress Sender = IPAddress.Loopback;

    [Theory]
    [InlineData(0x00, false, false)]
    [InlineData(0x80, true, false)]
    [InlineData(0x40, false, true)]
    public void An_sACN_frame_is_read_with_its_options(byte options, bool isPreview, bool isLast)
    {
        var packet = Sacn(sequence: 7, [1, 2, 3], universe: 300, options);

        var frame = Assert.IsType<DmxPacket.Frame>(SacnParser.Parse(packet, Sender));

        Assert.Equal([1, 2, 3], frame.Levels.ToArray());
        Assert.Equal(300, frame.Universe);
        Assert.Equal((byte)7, frame.Sequence);
        Assert.Equal(100, frame.Priority);
        Assert.Equal("'Desk' at 127.0.0.1", frame.SourceName);
        Assert.Equal(isPreview, frame.IsPreview);
        Assert.Equal(isLast, frame.IsLast);
    }

    [Fact]
    public void A_universe_has_its_multicast_group() => Assert.Equal("239.255.1.44", $"{SacnParser.GroupOf(300)}");

    [Fact]
    public void What_holds_no_levels_is_passed_over()
    {
        var discovery = Sacn(0, [255]);
        discovery[21] = 8;
        byte[] artSync = [.. "Art-Net\0"u8, 0x00, 0x52, 0, 14, 0, 0];

        Assert.IsType<DmxPacket.Other>(SacnParser.Parse(Sacn(0, [200], startCode: 0xDD), Sender));
        Assert.IsType<DmxPacket.Other>(SacnParser.Parse(discovery, Sender));
        Assert.IsType<DmxPacket.Other>(ArtNetParser.Parse(artSync, Sender));
    }

    [Theory]
    [InlineData(4, "not sACN")]
    [InlineData(17, "lengths")]
    [InlineData(21, "draft")]
    [InlineData(39, "lengths")]
    [InlineData(43, "no data packet")]
    [InlineData(108, "priority")]
    [InlineData(116, "lengths")]
    [InlineData(118, "no data packet")]
    [InlineData(124, "lengths")]
    public void An_sACN_packet_with_a_wrong_field_is_refused(int index, string why)
    {
        var packet = Sacn(0, [255, 255]);
        packet[index] = 201;

        var malformed = Assert.IsType<DmxPacket.Malformed>(SacnParser.Parse(packet, Sender));

        Assert.Contains(why, malformed.Why, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(9, 9)]
    public void An_ArtDmx_frame_is_read_with_its_net_and_its_sequence(byte sequence, int? expected)
    {
        var packet = ArtDmx(sequence, [1, 2], net: 1, subUni: 0x23);

        var frame = Assert.IsType<DmxPacket.Frame>(ArtNetParser.Parse(packet, Sender));

        Assert.Equal([1, 2], frame.Levels.ToArray());
        Assert.Equal(0x123, frame.Universe);
        Assert.Equal(expected, frame.Sequence);
    }

    [Fact]
    public void A_packet_that_is_cut_short_or_has_too_many_channels_is_refused()
    {
        var sacn = Sacn(0, new byte[512]);
        var artDmx = ArtDmx(0, new byte[512]);

        Assert.All(Cut(sacn), cut => Assert.IsType<DmxPacket.Malformed>(SacnParser.Parse(cut, Sender)));
        Assert.All(Cut(artDmx), cut => Assert.IsType<DmxPacket.Malformed>(ArtNetParser.Parse(cut, Sender)));
        Assert.IsType<DmxPacket.Malformed>(SacnParser.Parse(Sacn(0, new byte[513]), Sender));
        Assert.IsType<DmxPacket.Malformed>(ArtNetParser.Parse(ArtDmx(0, new byte[514]), Sender));

        static IEnumerable<byte[]> Cut(byte[] whole) => Enumerable.Range(0, whole.Length).Select(end => whole[..end]);
    }

    [Fact]
    public Task No_damage_makes_more_levels_than_a_universe_has() => Fuzzer.CheckAsync(2000, random =>
        {
            var levels = new byte[random.UpTo(512)];
            string[] tokens = ["\0", "\u00ff\u00ff", "\u0002\u0001"];
            DmxPacket[] packets =
            [
                SacnParser.Parse(random.Mutate(Sacn(0, levels), tokens), Sender),
                ArtNetParser.Parse(random.Mutate(ArtDmx(0, levels), tokens), Sender),
            ];
            Assert.All(packets.OfType<DmxPacket.Frame>(), frame => Assert.InRange(frame.Levels.Length, 0, 512));
        });
}
