using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Venues;

/// <summary>A venue folder is checked as a whole.</summary>
public sealed class VenueReaderTests
{
    [Fact]
    public void Every_mistake_is_reported_once_in_one_pass_with_its_location_and_advice()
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
            .WithFile("venue.yaml", "name: Hall\npol: 5s")
            .WithFile(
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
                "devices.csv:4: The id 'left-1' is already used on line 2. "
                    + "Give each device its own, such as 'left-1-2'.",
                "devices.csv:5: The model 'panasonic-pt-f30' is not known. Did you mean 'panasonic-pt-f300'?",
                "devices.csv:3: The address 01 is already used by left-1 on the same link. "
                    + "Give the ID from its menu; the nearest free one is 02.",
                "scenes.yaml:3: The selector 'stag' matches no device or group. Did you mean 'stage'?",
                "scenes.yaml:7: keystone cannot be '200' on panasonic-pt-d4000. "
                    + "The range is -127 to 127; the nearest valid value is 127.",
                "scenes.yaml:8: There is no setting 'shuter' on panasonic-pt-d4000. Did you mean 'shutter'?",
                "scenes.yaml:9: input cannot be 'displayport' on panasonic-pt-d4000. "
                    + "Choose rgb1, rgb2, video, s-video or dvi.",
            ],
            folder.ReadProblems()
        );
    }

    [Fact]
    public void A_job_is_not_blamed_for_naming_a_scene_of_a_file_that_cannot_be_read()
    {
        using var folder = new VenueFolder()
            .WithFile("scenes.yaml", "show:\n\ttargets: []")
            .WithFile("jobs.yaml", "open: { steps: [ { recall: show } ] }");

        Assert.StartsWith("scenes.yaml:", Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("auto", 587)]
    [InlineData("tls", 465)]
    public void The_default_mail_port_follows_the_security(string security, int port)
    {
        using var folder = new VenueFolder().WithFile(
            "venue.yaml",
            $"alerts:\n  email: {{ host: h.example, from: a@h.example, to: b@h.example, security: {security} }}"
        );

        var email = Assert.IsType<Receiver.Email>(Assert.Single(folder.ReadVenue().Receivers));

        Assert.Equal(port, email.Port);
    }
}
