using System.Text;
using FleetControl.ShowControl.Osc;
using static FleetControl.Tests.ShowControl.Osc.OscPackets;

namespace FleetControl.Tests.Fuzzing;

/// <summary>The OSC parser, on packets with damaged sizes, tags and nesting.</summary>
public sealed class OscFuzzTests
{
    private static readonly string[] Tokens =
    [
        "#bundle\0",
        "\0\0\0\0",
        "\0\0\0\u0004",
        "\u007F\u00FF\u00FF\u00FF",
        "\u007F\u00FF\u00FF\u00FD",
        "\u0080\0\0\0",
        "\u00FF\u00FF\u00FF\u00FC",
        ",b\0\0",
        ",hd\0",
        "[[[[",
        "/",
    ];

    private static readonly byte[] EveryArgumentType = Encoding.Latin1.GetBytes(
        "/a\0\0,bsihdTFN[]\0" + "\0\0\0\u0003abc\0" + "dvi\0" + new string('\u0001', 20)
    );

    private static readonly byte[][] Packets =
    [
        Message("/fleet/scene/show"),
        Message("/fleet/set/all/brightness", 0.5f),
        EveryArgumentType,
        Bundle(Message("/fleet/job/open", 1), Bundle(EveryArgumentType, Message("/fleet/set/all/input", "dvi"))),
    ];

    [Fact]
    public void The_packets_are_good_before_they_are_damaged() =>
        Assert.All(Packets, packet => Assert.NotNull(OscParser.Parse(packet)));

    [Fact]
    public Task A_damaged_packet_yields_no_more_than_it_holds() => Fuzzer.CheckAsync(10_000, random =>
        {
            var packet = random.Mutate(random.Pick(Packets), Tokens);

            var messages = OscParser.Parse(packet) ?? [];

            var size = messages.Sum(message => message.Address.Length + message.Arguments.Length);
            Assert.InRange(size, 0, packet.Length);
        });
}
