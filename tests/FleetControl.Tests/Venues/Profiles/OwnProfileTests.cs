using FleetControl.Domain.Profiles;

namespace FleetControl.Tests.Venues.Profiles;

/// <summary>The profiles in a venue's own folder.</summary>
public sealed class OwnProfileTests
{
    [Fact]
    public void A_profile_extends_another_in_any_order_of_files()
    {
        const string Narrow = """
            model: narrow
            extends: hall
            settings:
              keystone: { range: [-40, 40] }
              tint: null
              input: { values: { dvi: DVI } }
            """;
        const string Hall = """
            model: hall
            extends: panasonic-pt-d4000
            timing: { timeout: 15s }
            readings:
              unit-hours: { query: QST, unit: h }
            """;
        using var folder = new VenueFolder("id,model,link\nunit,narrow,COM3")
            .WithFile("profiles/a.yaml", Narrow)
            .WithFile("profiles/b.yml", Hall);

        var profile = folder.ReadVenue().Fleet.Devices[0].Profile;

        // From its own file.
        Assert.Equal(new WholeNumbers(-40, 40), profile["keystone"].Values);
        Assert.Null(profile.Find("tint"));
        Assert.Equal("dvi", profile["input"].Values.Describe());

        // From the profile that it extends.
        Assert.Equal(TimeSpan.FromSeconds(15), profile.Timing.Timeout);
        Assert.Equal("QST", profile["unit-hours"].Read!.Text);

        // From the built-in profile.
        Assert.Equal(TimeSpan.FromSeconds(0.5), profile.Timing.Gap);
        Assert.Equal(127, profile["keystone"].Coding.Offset);
    }

    [Theory]
    [InlineData(
        "extends: panasonic-pt-d400",
        "profiles/own.yaml:2: The model 'panasonic-pt-d400' is not known. Did you mean 'panasonic-pt-d4000'?"
    )]
    [InlineData(
        "extends: pjlink\nsettings:\n  shutter: { refused: [stanby] }",
        "profiles/own.yaml:4: refused cannot be 'stanby'. Did you mean 'standby'?"
    )]
    [InlineData(
        "extends: pjlink\nsettings:\n  shutter: { values: { up: '30', down: '31' } }",
        "must be closed and open"
    )]
    [InlineData(
        "extends: pjlink\nactions:\n  two: { send: \"%1POWR 1\\r%1POWR 0\" }",
        "holds a character that cannot be sent"
    )]
    [InlineData("extends: analogway-vscale\nactions:\n  cut: { send: 1Y, label: FRES }", "erases or resets")]
    [InlineData("extends: analogway-octo\nactions:\n  centre: { send: 1yc, label: ACAD }", "erases or resets")]
    [InlineData("extends: analogway-vscale\nactions:\n  store: { send: 1YS }", "erases or resets")]
    [InlineData("extends: analogway-vscale\nsettings:\n  lock: { set: '{}Yl' }", "erases or resets")]
    [InlineData("extends: analogway-octo\nactions:\n  auto-setup: { send: 1y }", "erases or resets")]
    [InlineData(
        "extends: analogway-octo\nreadings:\n  odd: { query: 1Y, label: FRES }",
        "no digit, which would make it a write"
    )]
    [InlineData("extends: analogway-octo\nsettings:\n  freeze: { values: { on: 1Y, off: '0' } }", "digits only")]
    [InlineData("extends: digitalview-1920\nactions:\n  defaults: { send: CE }", "resets the board")]
    [InlineData("title: Mine", "Say which model this one 'extends'")]
    public void A_bad_profile_gives_one_message_and_its_devices_none(string profile, string message)
    {
        using var folder = new VenueFolder("id,model,link\nunit,own,tcp://h.example:1").WithFile(
            "profiles/own.yaml",
            $"model: own\n{profile}"
        );

        Assert.Contains(message, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }
}
