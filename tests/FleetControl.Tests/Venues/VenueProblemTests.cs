namespace FleetControl.Tests.Venues;

public sealed class VenueProblemTests
{
    [Fact]
    public void Every_mistake_is_reported_once_in_one_pass_with_its_place_and_cure()
    {
        using var folder = new VenueFolder(
            """
            id,model,link,address,groups
            left-1,panasonic-pt-d4000,tcp://hall.example:4001,01,stage
            left-2,panasonic-pt-d4000,tcp://hall.example:4001,1,stage
            left-1,panasonic-pt-f300,tcp://foyer.example:4001,,
            bar,panasonic-pt-f30,tcp://bar.example:4001,,lounge
            """
        )
            .With("venue.yaml", "name: Hall\npol: 5s")
            .With(
                "scenes.yaml",
                """
                show:
                  targets:
                    - select: stag
                      set: { power: on }
                    - select: stage
                      set:
                        keystone: 200
                        shuter: open
                        input: displayport
                    - select: [lounge, bar]
                      set: { power: on }
                """
            );

        Assert.Equal(
            [
                "venue.yaml:2: 'pol' is not a key of venue.yaml. Did you mean 'poll'?",
                "devices.csv:4: The id 'left-1' is already used on line 2. Give each device its own, such as 'left-1-2'.",
                "devices.csv:5: The model 'panasonic-pt-f30' is not known. Did you mean 'panasonic-pt-f300'?",
                "devices.csv:3: The address 01 is already used by left-1 on the same link. Give the ID from its menu; the nearest free one is 02.",
                "scenes.yaml:3: The selector 'stag' matches no device or group. Did you mean 'stage'?",
                "scenes.yaml:7: keystone cannot be '200' on panasonic-pt-d4000. The range is -127 to 127; the nearest valid value is 127.",
                "scenes.yaml:8: There is no setting 'shuter' on panasonic-pt-d4000. Did you mean 'shutter'?",
                "scenes.yaml:9: input cannot be 'displayport' on panasonic-pt-d4000. Choose rgb1, rgb2, video, s-video or dvi.",
            ],
            folder.Problems()
        );
    }

    [Theory]
    [InlineData(
        "a,panasonic-pt-d4000,tcp://h.example:1\nb,panasonic-pt-d4000,tcp://h.example:1,02",
        "devices.csv:2: a shares its link with b (line 3), so it needs an address."
    )]
    [InlineData(
        "a,panasonic-pt-f300,tcp://h.example:1\nb,panasonic-pt-f300,tcp://h.example:1",
        "devices.csv:3: b has the same link as a (line 2)"
    )]
    [InlineData("a,panasonic-pt-d4000,tcp://h.example:1,65", "devices.csv:2: The address cannot be '65'.")]
    [InlineData("a,panasonic-pt-d4000,tcp://h.example", "devices.csv:2: The link needs a port")]
    [InlineData("a,panasonic-pt-d4000,tpc://h.example:1", "Did you mean 'tcp'?")]
    [InlineData("a,panasonic-pt-d4000,serial:///dev/ttyS0?baud=9601", "The nearest is 9600.")]
    [InlineData("a,panasonic-pt-d4000,serial://dev/ttyS0", "with three slashes")]
    [InlineData(
        "a,panasonic-pt-d4000,COM3,01\nb,panasonic-pt-d4000,COM3?baud=19200,02",
        "its link is written differently"
    )]
    [InlineData("a,panasonic-pt-d4000,192.0.2.300:1", "is not a host name or an IP address")]
    [InlineData("a b,panasonic-pt-d4000,COM3", "devices.csv:2: 'a b' cannot be an id.")]
    [InlineData("a,panasonic-pt-d4000,", "devices.csv:2: The link is empty.")]
    [InlineData(
        "a,panasonic-pt-d4000,\"COM3\nb,panasonic-pt-d4000,COM4",
        "devices.csv:2: A quote is opened on this line and never closed"
    )]
    [InlineData("", "devices.csv:1: The list has no devices.")]
    public void A_bad_row_gives_one_message(string rows, string message)
    {
        using var folder = new VenueFolder($"id,model,link,address\n{rows}");

        Assert.Contains(message, Assert.Single(folder.Problems()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      set: { power: on, power: off }",
        "scenes.yaml:4: 'power' is already given on line 4."
    )]
    [InlineData(
        "show:\n  target:\n    - select: all",
        "scenes.yaml:2: 'target' is not a key of a scene. Did you mean 'targets'?"
    )]
    [InlineData("show:\n\ttargets: []", "Indent with spaces, not tabs.")]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      set: { power:on }",
        "scenes.yaml:4: 'power:on' has no value."
    )]
    [InlineData("show:\n  targets:\n    - select: all\n      set: { lamp-hours: 0 }", "It is a reading")]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      except: unit\n      set: { power: on }",
        "scenes.yaml:3: No device is left"
    )]
    [InlineData("show:\n  targets:\n    - select: all\n      set: { shutter: true }", "Choose open or closed.")]
    [InlineData(
        "show:\n  targets:\n    - select: all\n      set: { input: \"dvi\\x03\\x02POF\" }",
        "input cannot be 'dvi  POF'"
    )]
    public void A_bad_scene_gives_one_message(string scenes, string message)
    {
        using var folder = new VenueFolder().With("scenes.yaml", scenes);

        Assert.Contains(message, Assert.Single(folder.Problems()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_password_in_a_link_is_not_echoed()
    {
        using var folder = new VenueFolder("id,model,link\na,panasonic-pt-d4000,tcp://admin:hunter2@h.example:1");

        Assert.DoesNotContain("hunter2", Assert.Single(folder.Problems()), StringComparison.Ordinal);
    }
}
