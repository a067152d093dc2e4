using System.Net;
using System.Net.Sockets;
using FleetControl.Application.Connections;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Venues;
using FleetControl.Tests.EndToEnd;
using FleetControl.Venues;
using static FleetControl.Tests.ShowControl.Dmx.DmxPackets;

namespace FleetControl.Tests.ShowControl.Dmx;

/// <summary>A desk and a running server.</summary>
public sealed class LightingDeskTests : IDisposable
{
    /// <summary>Channel 1 is up from the first packet on. Then 2, 3 and 4 rise in turn, and 4 falls.</summary>
    private const string Looks = """
        const port = Number(process.argv[1]);
        const looks = [[255, 0, 0, 0], [255, 255, 0, 0], [255, 255, 255, 0], [255, 255, 255, 255], [255, 255, 255, 0]];
        """;

    private const string SacnSender = """
        const { Sender } = require('sacn');
        const desk = new Sender({ universe: 1, port, useUnicastDestination: '127.0.0.1' });
        (async () => {
          for (const [a, b, c, d] of looks) {
            await desk.send({ payload: { 1: a, 2: b, 3: c, 4: d }, useRawDmxValues: true });
          }
          desk.close();
        })();
        """;

    /// <summary>The package merges looks that come within 25 ms, so each gets a sender of its own.</summary>
    private const string ArtNetSender = """
        (async () => {
          for (const look of looks) {
            const desk = require('artnet')({ host: '127.0.0.1', port });
            await new Promise(sent => desk.set(1, 1, look, sent));
            desk.close();
          }
        })();
        """;

    private readonly LoopbackPeer _desk = new();

    public void Dispose() => _desk.Dispose();

    [NeedsNodePackageFact("sacn")]
    public Task An_outside_sACN_sender_fires_a_scene_a_job_and_shutters() => AssertFiresAsync("sacn", SacnSender);

    [NeedsNodePackageFact("artnet")]
    public Task An_outside_Art_Net_sender_fires_a_scene_a_job_and_shutters() =>
        AssertFiresAsync("artnet", ArtNetSender);

    [UnixFact]
    public async Task Multicast_fires_and_what_is_ignored_is_explained()
    {
        await using var venue = await CreateVenue("sacn", allow: "127.0.0.2").StartAsync();
        using var stranger = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        Assert.False(StatusOf(venue).IsWorking);

        _desk.Send(Sacn(0, [0], universe: 7));
        await WaitUntilIgnoredAsync(venue, "it is for universe 7, not 1");
        _desk.Send(Sacn(0, new byte[600]));
        await WaitUntilIgnoredAsync(venue, "it is too short or too long for sACN");
        stranger.Send(Sacn(0, [0, 0, 0]), _desk.Server);
        stranger.Send(Sacn(1, [0, 0, 255]), _desk.Server);
        await WaitUntilIgnoredAsync(venue, "the sender is not in 'allow'");
        _desk.SendToGroup("239.255.0.1", Sacn(2, [0, 0]));
        _desk.SendToGroup("239.255.0.1", Sacn(3, [255, 0], options: 0x80));
        _desk.SendToGroup("239.255.0.1", Sacn(4, [0, 255]));

        await Eventually.True(() => StatusOf(venue).LastHeard?.Text == "channel 2 rose: recall show");
        var run = Assert.Single(await venue.GetAsync<List<RunSummaryDto>>("runs"));
        Assert.Equal("dmx sacn 127.0.0.2", run.By);
    }

    [Fact]
    public async Task A_poll_is_answered_and_a_cue_follows_its_scene_and_job_through_edits()
    {
        await using var venue = await CreateVenue("artnet").StartAsync();
        var entries = venue.GetService<EntryEdits>();
        _desk.Send(ArtPoll);
        var reply = await _desk.ReceiveAsync();
        Assert.Equal([.. "Art-Net\0"u8, 0x00, 0x21, 127, 0, 0, 1, 0x36, 0x19], reply[..16]);
        Assert.Equal([0, 1, 0x80], reply[172..175]);
        Assert.Equal(1, reply[190]);

        await RenameAsync(EntryKind.Scene, "show", "gala");
        await RenameAsync(EntryKind.Job, "tune", "align");
        var refusal = await Assert.ThrowsAsync<InputException>(() => SaveAsync(new(EntryKind.Scene, "gala", null)));
        _desk.Send(ArtDmx(1, [0, 0, 0, 0]), ArtDmx(2, [0, 255, 255, 0]));

        await Eventually.True(() => StatusOf(venue).LastHeard?.Text == "channel 3 rose: job align");
        Assert.Contains(await venue.GetAsync<List<RunSummaryDto>>("runs"), run => run.Title == "recall gala");
        Assert.StartsWith(
            "venue.yaml:10: A cue of the lighting desk fires the scene 'gala'.",
            refusal.Message,
            StringComparison.Ordinal
        );

        Task SaveAsync(EntryChange change) => entries.SaveAsync(new Caller("test"), change);

        Task RenameAsync(EntryKind kind, string name, string newName) =>
            SaveAsync(new EntryChange(kind, name, entries.Get(kind, name).Body) { NewName = newName });
    }

    [Fact]
    public async Task A_rehearsal_obeys_a_desk_but_does_not_offer_itself_to_one()
    {
        await using var venue = CreateVenue("artnet");
        venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");
        await venue.StartAsync();

        _desk.Send(ArtPoll, ArtDmx(1, [0, 0]), ArtDmx(2, [0, 255]));

        await Eventually.True(() => StatusOf(venue).LastHeard?.Text == "channel 2 rose: recall show");
        Assert.False(_desk.HasReceived);
    }

    private static ConnectionStatus StatusOf(TestVenue venue) =>
        venue.GetService<ConnectionBoard>()[DmxSettings.Connection];

    private static Task WaitUntilIgnoredAsync(TestVenue venue, string why) =>
        Eventually.True(() => StatusOf(venue).LastIgnored?.Text.EndsWith(why, StringComparison.Ordinal) == true, why);

    private async Task AssertFiresAsync(string protocol, string sender)
    {
        await using var venue = await CreateVenue(protocol).StartAsync();

        await Programs.RunAsync("node", ["--no-deprecation", "-e", Looks + sender, $"{_desk.Server.Port}"]);

        await Eventually.True(() => StatusOf(venue).LastHeard?.Text == "channel 4 fell: set unit shutter=closed");
        await Eventually.True(() => venue["unit"].GetPanelValue("shutter") == "closed");
        var runs = await venue.GetAsync<List<RunSummaryDto>>("runs");
        Assert.Equal(
            ["job tune", "recall show", "set unit shutter=closed", "set unit shutter=open"],
            runs.Select(run => run.Title).Order(StringComparer.Ordinal)
        );
        Assert.All(runs, run => Assert.Equal($"dmx {protocol} 127.0.0.1", run.By));
    }

    private TestVenue CreateVenue(string protocol, string allow = "")
    {
        var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { input: 32 } } ] }");
        venue.Folder.WithFile("jobs.yaml", "tune: { steps: [ { wait: 1ms } ] }");
        var block = $$"""
            dmx:
              protocol: {{protocol}}
              listen: "{{_desk.Server}}"
              allow: {{allow}}
              universe: 1
              cues:
                - { channel: 1, shutter: closed, select: all }
                - { channel: 2, scene: show }
                - { channel: 3, job: tune }
                - { channel: 4, shutter: follow, select: unit }
            poll:
            """;
        return venue.ReplaceInFile("venue.yaml", "poll:", block);
    }
}
