using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Venues;
using FleetControl.Venues.Devices;

namespace FleetControl.Tests.Venues;

/// <summary>Groups of several words, and the notes of 'check' on them and on closing jobs.</summary>
public sealed class PhraseTests : IDisposable
{
    private readonly VenueFolder _folder = new(
        """
        id,model,link,groups
        e1,pjlink,tcp://127.0.0.1:1,East Wing
        e2,pjlink,tcp://127.0.0.1:2,lamps; east  wing
        w1,pjlink,tcp://127.0.0.1:3,West Wing
        p1,pjlink,tcp://127.0.0.1:4,projectors stage
        p2,pjlink,tcp://127.0.0.1:5,projectors dome
        """
    );

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("select: East Wing", "e1 e2")]
    [InlineData("select: EAST   wing", "e1 e2")]
    [InlineData("select: [East Wing, dome]", "e1 e2 p2")]
    [InlineData("select: 'East, Wing'", "e1 e2 w1")]
    [InlineData("select: Wing, except: East Wing", "w1")]
    [InlineData("select: stage dome", "p1 p2")]
    public void A_selector_in_a_file_means_a_phrase_or_else_its_words(string selection, string ids)
    {
        _folder.WithFile("jobs.yaml", $"job: {{ {selection}, steps: [ {{ wait: 1s }} ] }}");

        Assert.Equal(ids, string.Join(' ', _folder.ReadVenue().Jobs[0].Plan.Devices));
    }

    [Fact]
    public void A_command_selects_by_phrase()
    {
        var devices = Selection.Parse("west  wing,dome").Resolve(_folder.ReadVenue().Fleet, new Problems());

        Assert.Equal(["w1", "p2"], devices.Select(device => device.Id));
    }

    [Fact]
    public void Only_a_phrase_that_reads_as_a_name_is_a_room() =>
        Assert.Equal(
            "East Wing|lamps|West Wing|projectors|stage|dome",
            string.Join('|', _folder.ReadVenue().Fleet.Rooms)
        );

    [Fact]
    public void An_incident_names_the_room()
    {
        var fleet = _folder.ReadVenue().Fleet;

        var message = CommonCause.Describe(AlertKind.Fault, [.. fleet.Devices.Take(2)], fleet);

        Assert.Contains("all in the group East Wing", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_written_device_list_keeps_its_phrases()
    {
        DeviceListWriter.Write(_folder["devices.csv"], _folder.ReadVenue().Fleet.Devices);

        Assert.Equal(
            ["East Wing", "West Wing", "projectors stage", "projectors dome"],
            _folder.ReadVenue().Fleet.Phrases
        );
    }

    [Theory]
    [InlineData(
        "projectors stage",
        "and so not p2. If you mean every device with any of its words, write 'projectors, stage'."
    )]
    [InlineData("Wing", "'Wing' (scenes.yaml:1) means every device with that word in its groups: 'East Wing' and")]
    public void Check_notes_a_selector_that_may_mislead(string selector, string note)
    {
        WriteScene(selector);

        Assert.Contains(note, Assert.Single(CollectNotes()), StringComparison.Ordinal);
    }

    [Fact]
    public void Check_does_not_note_a_plain_group()
    {
        WriteScene("projectors");

        Assert.Empty(CollectNotes());
    }

    [Theory]
    [InlineData("off", false, 1)]
    [InlineData("off", true, 0)]
    [InlineData("on", false, 0)]
    public void Check_notes_a_power_off_job_that_skips_closed_days(string power, bool whenClosed, int count)
    {
        _folder.WithFile("venue.yaml", "name: Test\ntimezone: UTC\nclosed: [2030-12-25]");
        _folder.WithFile(
            "jobs.yaml",
            $"j: {{ cron: '0 18 * * *', when-closed: {whenClosed}, select: e1, steps: [ set: {{ power: {power} }} ] }}"
        );

        Assert.Equal(count, CollectNotes().Count);
    }

    private void WriteScene(string selector) =>
        _folder.WithFile("scenes.yaml", $"show: {{ targets: [ {{ select: {selector}, set: {{ power: on }} }} ] }}");

    private List<string> CollectNotes() =>
        VenueNotes.Collect(_folder.ReadVenue(), _folder.Path, DateTimeOffset.UnixEpoch);
}
