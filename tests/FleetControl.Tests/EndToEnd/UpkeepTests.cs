using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;

namespace FleetControl.Tests.EndToEnd;

public sealed class UpkeepTests
{
    [Fact]
    public async Task A_backup_of_a_running_server_restores_whole()
    {
        await using var rig = new TestVenue().Add("unit", Models.D4000);
        rig.Folder.With("jobs.yaml", "nightly: { cron: '0 4 * * *', steps: [ { wait: 1s } ] }");
        await rig.TokenAsync("admin");
        await rig.StartProcessAsync();
        await rig.CliAsync("jobs pause nightly");
        await rig.SetAsync("unit", "keystone=-12", wait: 0);
        using var backup = new ScratchFolder();

        Assert.Equal(0, (await TestVenue.RunCliAsync("backup", backup.Path, "--venue", rig.Folder.Path)).ExitCode);
        await rig.StopAsync();
        rig["unit"].Set("keystone", "0");
        await using var restored = await Server.StartAsync(
            new ServerOptions(backup.Path, Path.Combine(backup.Path, "data"), "http://127.0.0.1:0"),
            CancellationToken.None
        );

        await Eventually.True(() => rig["unit"].Get("keystone") == "-12");
        await Eventually.True(async () =>
            (await TestVenue.RunCliAsync("jobs", "--server", restored.Url)).Out.Contains(
                "paused",
                StringComparison.Ordinal
            )
        );
        Assert.Contains(
            "pause the job nightly",
            (await TestVenue.RunCliAsync("history", "--server", restored.Url)).Out,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "the-admin",
            (await TestVenue.RunCliAsync("token", "list", "--venue", backup.Path)).Out,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("emptied")]
    [InlineData("header")]
    [InlineData("pages")]
    public async Task A_damaged_database_is_reported_and_left_as_it_is(string damage)
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        await rig.SetAsync("unit", "keystone=1");
        await rig.StopAsync();
        var bytes = damage == "emptied" ? [] : File.ReadAllBytes(rig.Folder["data/fleet.db"]);
        bytes
            .AsSpan(
                damage == "pages" ? 8192 : 0,
                damage switch
                {
                    "pages" => 16384,
                    "header" => 100,
                    _ => 0,
                }
            )
            .Fill(0x55);
        rig.Folder.With("data/fleet.db", bytes);

        var result = await TestVenue.RunCliAsync("serve", "--venue", rig.Folder.Path, "--urls", "http://127.0.0.1:0");

        Assert.Equal(
            (2, true),
            (result.ExitCode, result.Error.Contains("fleet.db is damaged", StringComparison.Ordinal))
        );
        Assert.Equal(bytes, File.ReadAllBytes(rig.Folder["data/fleet.db"]));
    }

    [Fact]
    public async Task A_flood_of_cues_is_taken_or_refused_and_the_last_one_wins()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        await using var stalled = await rig.Http.GetStreamAsync("api/v1/events");

        var answers = await Task.WhenAll(
            Enumerable
                .Range(0, 600)
                .Select(cue =>
                    rig.Http.PatchAsync(
                        "api/v1/devices/unit/desired",
                        new StringContent($$"""{"position-h": {{cue}}}""")
                    )
                )
        );

        Assert.All(answers, answer => Assert.Contains((int)answer.StatusCode, (int[])[200, 202, 503]));
        await Eventually.True(async () =>
            (await rig.GetAsync<List<RunSummaryDto>>("runs?limit=1000")).TrueForAll(run =>
                run.State != RunState.Running
            )
        );
        Assert.Equal(
            $"set unit position-h={rig["unit"].Get("position-h")}",
            (await rig.GetAsync<RunDto>($"runs/{answers.Count(answer => answer.IsSuccessStatusCode)}")).Title
        );
    }

    [Fact]
    public void The_ledger_stops_taking_changes_that_devices_have_not_caught_up_with()
    {
        var proposal = new ChangeRequest(
            "flood",
            [new ChangePart([.. Enumerable.Range(0, 1000).Select(number => $"p{number}")]) { Hold = true }]
        );

        var ledger = Enumerable
            .Range(1, 500)
            .Aggregate(Ledger.Empty, (before, revision) =>
                before.IsFull ? before : before.WithAccepted(new Change(revision, default, "", proposal))
            );

        Assert.Equal((100, 1000, false), (ledger.Open.Count, ledger.Outbox.Count, ledger.WithClosed(1).IsFull));
    }

    [Fact]
    public async Task A_stalled_reader_of_events_holds_a_bounded_amount()
    {
        using var subscription = new Subscription(_ => { });

        Enumerable
            .Range(0, 100_000)
            .ToList()
            .ForEach(number =>
                Array.ForEach(
                    [new Topic(TopicKind.Device, $"p{number % 50}"), new Topic(TopicKind.Run, $"{number}")],
                    subscription.Mark
                )
            );

        Assert.Equal(50 + 256, (await subscription.NextAsync(CancellationToken.None)).Count);
    }
}
