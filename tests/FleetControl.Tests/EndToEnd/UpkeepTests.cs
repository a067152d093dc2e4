using System.Net;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Runs;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Backups, damaged data and overload.</summary>
public sealed class UpkeepTests
{
    [Fact]
    public async Task A_backup_of_a_running_server_restores_its_desired_state_jobs_history_and_tokens()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000);
        venue.Folder.WithFile("jobs.yaml", "nightly: { cron: '0 4 * * *', steps: [ { wait: 1s } ] }");
        await venue.CreateTokenAsync("admin");
        await venue.StartProcessAsync();
        await venue.RunCommandAsync("jobs pause nightly");
        await venue.SetAsync("unit", "keystone=-12", wait: 0);
        using var backupFolder = new ScratchFolder();

        var backup = await TestVenue.RunCliAsync("backup", backupFolder.Path, "--venue", venue.Folder.Path);
        Assert.Equal(0, backup.ExitCode);
        await venue.StopAsync();
        venue["unit"].SetPanelValue("keystone", "0");
        var options = new ServerOptions(
            backupFolder.Path,
            Path.Combine(backupFolder.Path, "data"),
            "http://127.0.0.1:0"
        );
        await using var restored = await Server.StartAsync(options, CancellationToken.None);

        venue.ConnectTo(restored.Url);
        await venue.WaitForDeviceAsync("unit", device => device.Settings["keystone"].State == SettingState.Drifted);
        var restoredDevice = await venue.GetDeviceAsync("unit");
        Assert.Equal("-12", restoredDevice.Desired["keystone"].Text);
        Assert.Equal("0", venue["unit"].GetPanelValue("keystone"));
        await Eventually.True(async () =>
        {
            var jobs = await TestVenue.RunCliAsync("jobs", "--server", restored.Url);
            return jobs.Out.Contains("paused", StringComparison.Ordinal);
        });
        var history = await TestVenue.RunCliAsync("history", "--server", restored.Url);
        Assert.Contains("pause the job nightly", history.Out, StringComparison.Ordinal);
        var tokens = await TestVenue.RunCliAsync("token", "list", "--venue", backupFolder.Path);
        Assert.Contains("the-admin", tokens.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("emptied")]
    [InlineData("header")]
    [InlineData("pages")]
    public async Task A_damaged_database_is_reported_and_left_as_it_is(string damage)
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        await venue.SetAsync("unit", "keystone=1");
        await venue.StopAsync();
        var intact = File.ReadAllBytes(venue.Folder["data/fleet.db"]);
        var damaged = damage switch
        {
            "header" => Overwrite(intact, start: 0, length: 100),
            "pages" => Overwrite(intact, start: 8192, length: 16384),
            _ => [],
        };
        venue.Folder.WithFile("data/fleet.db", damaged);

        var serve = await TestVenue.RunCliAsync("serve", "--venue", venue.Folder.Path, "--urls", "http://127.0.0.1:0");

        Assert.Equal(2, serve.ExitCode);
        Assert.Contains("fleet.db is damaged", serve.Error, StringComparison.Ordinal);
        Assert.Equal(damaged, File.ReadAllBytes(venue.Folder["data/fleet.db"]));
    }

    [Fact]
    public async Task In_a_flood_of_cues_each_is_accepted_or_refused_and_the_last_accepted_one_wins()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        await using var unreadEvents = await venue.Http.GetStreamAsync("api/v1/events");

        var responses = await Task.WhenAll(Enumerable.Range(0, 600).Select(SetPositionAsync));

        HttpStatusCode[] expected = [HttpStatusCode.OK, HttpStatusCode.Accepted, HttpStatusCode.ServiceUnavailable];
        Assert.All(responses, response => Assert.Contains(response.StatusCode, expected));
        await Eventually.True(async () =>
        {
            var runs = await venue.GetAsync<List<RunSummaryDto>>("runs?limit=1000");
            return runs.TrueForAll(run => run.State != RunState.Running);
        });
        var position = venue["unit"].GetPanelValue("position-h");
        var acceptedCount = responses.Count(response => response.IsSuccessStatusCode);
        var lastRun = await venue.GetRunAsync($"{acceptedCount}");
        Assert.Equal($"set unit position-h={position}", lastRun.Title);

        Task<HttpResponseMessage> SetPositionAsync(int value) =>
            venue.Http.PatchAsync("api/v1/devices/unit/desired", new StringContent($$"""{"position-h": {{value}}}"""));
    }

    [Fact]
    public void The_ledger_stops_taking_changes_that_devices_have_not_caught_up_with()
    {
        var ids = Enumerable.Range(0, 1000).Select(number => $"p{number}");
        var request = new ChangeRequest("flood", [new ChangePart([.. ids]) { Hold = true }]);

        var ledger = Ledger.Empty;
        for (var revision = 1; revision <= 500 && !ledger.IsFull; revision++)
        {
            ledger = ledger.WithAccepted(new Change(revision, default, "", request));
        }

        Assert.Equal(100, ledger.Open.Count);
        Assert.Equal(1000, ledger.Outbox.Count);
        Assert.False(ledger.WithClosed(1).IsFull);
    }

    [Fact]
    public async Task A_stalled_reader_of_events_holds_a_bounded_number_of_topics()
    {
        const int DeviceCount = 50;
        const int MaxRunsKept = 256;
        using var subscription = new Subscription(_ => { });

        for (var number = 0; number < 100_000; number++)
        {
            subscription.MarkChanged(new Topic(TopicKind.Device, $"p{number % DeviceCount}"));
            subscription.MarkChanged(new Topic(TopicKind.Run, $"{number}"));
        }

        var topics = await subscription.NextAsync(CancellationToken.None);
        Assert.Equal(DeviceCount + MaxRunsKept, topics.Count);
    }

    private static byte[] Overwrite(byte[] original, int start, int length)
    {
        byte[] copy = [.. original];
        copy.AsSpan(start, length).Fill(0x55);
        return copy;
    }
}
