using System.Net;
using FleetControl.Application.Connections;
using FleetControl.Domain.Venues;
using FleetControl.Tests.EndToEnd;
using FleetControl.Venues;
using static FleetControl.Tests.ShowControl.Osc.OscPackets;

namespace FleetControl.Tests.ShowControl.Osc;

/// <summary>What a running server says back over OSC.</summary>
public sealed class OscAnswerTests : IDisposable
{
    private const string Scenes = """
        show: { targets: [ { select: all, set: { input: 32 } } ] }
        blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
        """;

    private readonly LoopbackPeer _sender = new();

    public void Dispose() => _sender.Dispose();

    [NeedsFact("oscdump")]
    public async Task A_button_is_green_only_while_the_room_is_as_its_scene_says()
    {
        using var companion = await OscDump.StartAsync();
        await using var venue = await CreateVenue(companion.Endpoint).StartAsync();
        await companion.ShowsAsync("scene/show", "iss 0 \"other\"");

        await SendAsync("/fleet/scene/show");
        await companion.ShowsAsync("cue/scene/show", "iss 1 \"done\"");
        await companion.ShowsAsync("scene/show", "iss 1 \"current\"");
        await companion.ShowsAsync("current", "s \"show\"");

        venue["b"].SetPanelValue("input", "31");
        await companion.ShowsAsync("scene/show", "iss 3 \"differs\" \"b\"");
        await companion.ShowsAsync("current", "s \"\"");

        await venue.PostAsync("scenes/blackout/recall");
        await companion.ShowsAsync("scene/blackout", "iss 1 \"current\"");
        await companion.ShowsAsync("scene/show", "iss 0 \"other\"");

        await SendAsync("/fleet/set/a/shutter", "s", "open");
        await companion.ShowsAsync("cue/set/a/shutter", "iss 1 \"done\"");
        await companion.ShowsAsync("scene/blackout", "iss 3 \"differs\" \"a\"");

        await venue.StopAsync();
        await companion.ShowsAsync("scene/blackout", "iss 4 \"unknown\"");
    }

    [NeedsFact("oscdump")]
    public async Task A_cue_says_how_it_ended()
    {
        using var companion = await OscDump.StartAsync();
        await using var venue = await CreateVenue(companion.Endpoint).StartAsync();

        await SendAsync("/fleet/scene/shw");
        await companion.ShowsAsync(
            "cue/scene/shw",
            "iss 3 \"refused\" \"There is no scene 'shw'. Did you mean 'show'?"
        );

        await SendAsync("/fleet/job/interval");
        await companion.ShowsAsync("cue/job/interval", "iss 2 \"running\"");
        await venue.PostAsync("jobs/interval/cancel");
        await companion.ShowsAsync("cue/job/interval", "iss 0 \"cancelled\"");

        await venue.PostAsync("hold?select=b&wait=60");
        await SendAsync("/fleet/scene/blackout");
        await companion.ShowsAsync("cue/scene/blackout", "iss 3 \"partial\" \"b (held)\"");
        await companion.ShowsAsync("scene/blackout", "iss 3 \"differs\" \"b\"");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Nothing_is_sent_unless_answers_are_set_up_nor_ever_by_a_rehearsal(bool isRehearsal)
    {
        await using var venue = CreateVenue(answer: isRehearsal ? _sender.Endpoint : null);
        if (isRehearsal)
        {
            venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");
        }

        await venue.StartAsync();
        var board = venue.GetService<ConnectionBoard>();

        _sender.Send(Message("/fleet/scene/none"), Message("/fleet/scene/show"), Message("/fleet/answer/current"));

        await Eventually.True(() => board[OscSettings.Connection].LastIgnored?.Text.Contains("an answer") == true);
        var state = isRehearsal ? "a rehearsal sends no answers" : null;
        await Eventually.True(() => board[OscSettings.AnswersConnection].State == state);
        await venue.StopAsync();
        Assert.Equal("recall show, from 127.0.0.2", board[OscSettings.Connection].LastHeard?.Text);
        Assert.False(_sender.HasReceived);
    }

    private Task<string> SendAsync(params string[] message) =>
        Programs.RunAsync("oscsend", ["127.0.0.1", $"{_sender.Server.Port}", .. message]);

    private TestVenue CreateVenue(IPEndPoint? answer)
    {
        var venue = new TestVenue().AddDevice("a", Models.PjLink).AddDevice("b", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", Scenes);
        venue.Folder.WithFile("jobs.yaml", "interval: { steps: [ { wait: 1h } ] }");
        return venue.ReplaceInFile(
            "venue.yaml",
            "poll:",
            $"osc:\n  listen: {_sender.Server}\n  answer: {answer}\npoll:"
        );
    }
}
