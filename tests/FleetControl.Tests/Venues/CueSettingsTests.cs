using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Venues;

/// <summary>The blocks <c>dmx</c> and <c>osc</c> of venue.yaml.</summary>
public sealed class CueSettingsTests : IDisposable
{
    private const string Blocks = """
        dmx:
          protocol: sacn
          listen: 127.0.0.1
          universe: 1
          cues:
            - { channel: 2, scene: show }
        osc: { listen: "127.0.0.1:9001", answer: "127.0.0.1:9002" }
        """;

    private readonly VenueFolder _folder = new VenueFolder().WithFile(
        "scenes.yaml",
        "show: { targets: [ { select: all, set: { power: on } } ] }"
    );

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sACN", 5568)]
    [InlineData("E1.31", 5568)]
    [InlineData("Art-Net", 6454)]
    public void A_protocol_is_spelt_as_on_the_desk_and_brings_its_port(string protocol, int port)
    {
        var dmx = Write("sacn", protocol).ReadVenue().Dmx!;

        Assert.Equal(port, dmx.Input.Listen.Port);
        Assert.Equal(new DmxCue.RecallScene(2, "show"), Assert.Single(dmx.Cues));
    }

    [Theory]
    [InlineData("sacn", "dali", 2, "Choose sacn or artnet")]
    [InlineData("listen: 127.0.0.1", "listen: 0.0.0.0", 3, "Add 'allow: [192.0.2.20]' with the desk's address")]
    [InlineData("listen: 127.0.0.1", "listen: 239.255.0.1", 3, "for every network")]
    [InlineData("listen: 127.0.0.1", "listen: 5568", 3, "IPv4 address and a port")]
    [InlineData("universe: 1", "universe: 0", 4, "universe cannot be '0'")]
    [InlineData("channel: 2", "channel: 513", 6, "channel cannot be '513'")]
    [InlineData("channel: 2, ", "", 6, "'channel' is missing")]
    [InlineData("scene: show", "scene: shw", 6, "Did you mean 'show'?")]
    [InlineData("scene: show", "job: show", 6, "There is no job 'show'")]
    [InlineData("scene: show", "scene: show, job: tune", 6, "exactly one of scene, job or shutter")]
    [InlineData("scene: show", "scene: show, select: all", 6, "has its own devices")]
    [InlineData("scene: show", "shutter: open", 6, "'select' is missing")]
    [InlineData("scene: show", "shutter: open, select: unti", 6, "Did you mean 'unit'?")]
    [InlineData("scene: show", "shutter: close, select: all", 6, "Did you mean 'closed'?")]
    [InlineData("127.0.0.1:9002", "127.0.0.1", 7, "the port on which it listens")]
    [InlineData("127.0.0.1:9002", "127.0.0.010:9002", 7, "no leading zeros")]
    [InlineData("127.0.0.1:9002", "0.0.0.0:9002", 7, "the other computer's IP address")]
    public void A_slip_is_named_with_its_line_and_cure(string right, string wrong, int line, string cure)
    {
        var problem = Assert.Single(Write(right, wrong).ReadProblems());

        Assert.StartsWith($"venue.yaml:{line}: ", problem, StringComparison.Ordinal);
        Assert.Contains(cure, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void More_cues_than_the_limit_are_refused()
    {
        const string Cue = "    - { channel: 2, scene: show }\n";
        var tooMany = string.Concat(Enumerable.Repeat(Cue, DmxSettings.MaxCues + 1));

        var problem = Assert.Single(Write(Cue, tooMany).ReadProblems());

        Assert.Contains("at most 512 cues", problem, StringComparison.Ordinal);
    }

    private VenueFolder Write(string text, string replacement) =>
        _folder.WithFile("venue.yaml", Blocks.Replace(text, replacement, StringComparison.Ordinal));
}
