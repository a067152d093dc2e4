using FleetControl.Domain.Venues;
using FleetControl.Venues;
using FleetControl.Venues.Copies;

namespace FleetControl.Tests.Venues;

/// <summary>The copy of a venue holds no secret, and gets them back from where they still are.</summary>
public sealed class VenueCopyTests : IDisposable
{
    private const string Devices = """
        # the old password was s3cret-comment
        id,model,link,pwd,notes,name
        a,pjlink,127.0.0.1:1,s3cret-a,s3cret-note,"Left, 12"" screen"
        b,pjlink,127.0.0.1:2,s3cret-b,,
        c,pjlink,127.0.0.1:3,${FLEET_TEST_COPY},,
        """;

    private const string Settings = """
        timezone: UTC # s3cret-comment
        closed:
        alerts:
          webhooks: [ "http://127.0.0.1:1/s3cret-hook", "${FLEET_TEST_COPY_HOOK}" ]
          email: { host: 127.0.0.1, from: a@example.org, to: b@example.org, password: s3cret-mail }
        poll: 1s
        """;

    private const string Scenes = """
        show:
          description: "Say \"hi\" \\ 🎭 é"
          targets: [ { select: all, set: { power: on } } ]
        """;

    private readonly VenueFolder _folder = new(Devices);
    private readonly Venue _original;
    private readonly string _json;

    public VenueCopyTests()
    {
        Environment.SetEnvironmentVariable("FLEET_TEST_COPY", "s3cret-c");
        Environment.SetEnvironmentVariable("FLEET_TEST_COPY_HOOK", "http://127.0.0.1:2/s3cret-hook");
        _original = _folder.WithFile("venue.yaml", Settings).WithFile("scenes.yaml", Scenes).ReadVenue();
        _json = VenueCopier.Copy(_folder.Path, _original.Name, VenueFiles.GetChangeStamp(_folder.Path))!.ToJson();
    }

    [Fact]
    public void The_copy_holds_no_secret() => Assert.DoesNotContain("s3cret", _json, StringComparison.Ordinal);

    [Fact]
    public void With_bad_scenes_the_copy_is_the_same_venue_with_every_secret()
    {
        var restored = RestoreWith("scenes.yaml", "show: [");

        Assert.Equal(_original.Name, restored.Name);
        Assert.Empty(restored.Fleet.LinesChangedSince(_original.Fleet));
        Assert.Equal("Left, 12\" screen", restored.Fleet.Devices[0].Name);
        Assert.Equal(_original.Scenes[0].Description, restored.Scenes[0].Description);
        Assert.Equal(KeysOfReceivers(_original), KeysOfReceivers(restored));
    }

    [Theory]
    [InlineData("127.0.0.1:1,", "127.0.0.1:1,,,,", "- s3cret-b s3cret-c")]
    [InlineData("a,pjlink", "a,pjlnk", "- s3cret-b s3cret-c")]
    [InlineData("127.0.0.1:1,", "127.0.0.1:9,", "- s3cret-b s3cret-c")]
    [InlineData("a,pjlink", "renamed,pjlink", "s3cret-a s3cret-b s3cret-c")]
    [InlineData("notes", "pass", "- - s3cret-c")]
    [InlineData("id,model,link,pwd,notes,name", "", "- - s3cret-c")]
    public void A_device_gets_a_password_only_if_it_is_surely_its_own(string from, string to, string expected)
    {
        var restored = RestoreWith("devices.csv", Devices.Replace(from, to, StringComparison.Ordinal));

        var passwords = restored.Fleet.Devices.Select(device => device.Password?.GetPlainText() ?? "-");
        Assert.Equal(expected, string.Join(' ', passwords));
    }

    [Theory]
    [InlineData("poll: soon")]
    [InlineData("poll: [")]
    public void A_mistake_elsewhere_in_the_settings_leaves_every_receiver(string mistake)
    {
        var restored = RestoreWith("venue.yaml", Settings.Replace("poll: 1s", mistake, StringComparison.Ordinal));

        Assert.Equal(KeysOfReceivers(_original), KeysOfReceivers(restored));
    }

    [Fact]
    public void Without_settings_only_the_receiver_that_is_a_reference_is_left() =>
        Assert.Equal(_original.Receivers[1].Key, Assert.Single(RestoreWith("venue.yaml", "[").Receivers).Key);

    public void Dispose() => _folder.Dispose();

    private static List<string> KeysOfReceivers(Venue venue) => [.. venue.Receivers.Select(receiver => receiver.Key)];

    private Venue RestoreWith(string file, string text) =>
        VenueCopy.FromJson(_json).Restore(_folder.WithFile(file, text).Path)!;
}
