using System.Net;
using System.Net.Sockets;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Starts at which the venue's files are bad.</summary>
public sealed class LastGoodVenueTests
{
    private const string Scenes = "show: { targets: [ { select: all, set: { shutter: closed } } ] }";

    [Fact]
    public Task A_start_with_bad_scenes_runs_the_last_good_venue_on_SQLite() => AssertFallbackAsync(postgres: null);

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_start_with_bad_scenes_runs_the_last_good_venue_on_PostgreSQL()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        await AssertFallbackAsync(postgres.ConnectionString);
    }

    [Fact]
    public async Task A_first_start_with_bad_files_fails_and_leaves_no_data_folder()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", "show: [");

        await Assert.ThrowsAsync<InputException>(venue.StartAsync);

        Assert.False(Directory.Exists(venue.Folder["data"]));
    }

    [Fact]
    public async Task A_scene_that_is_captured_while_another_file_is_bad_is_in_the_last_good_venue()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        venue.Folder.WithFile("jobs.yaml", "nightly: [");
        await venue.RunCommandAsync("capture look");
        await venue.StopAsync();

        await venue.StartAsync();

        Assert.NotNull(venue.Server.Venue.FindScene("look"));
    }

    [Fact]
    public async Task A_start_with_an_OSC_port_that_is_taken_runs_the_last_good_venue()
    {
        using var other = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        await venue.StopAsync();
        venue.ReplaceInFile("venue.yaml", "poll:", $"osc: {{ listen: \"{other.Client.LocalEndPoint}\" }}\npoll:");

        await venue.StartAsync();

        var shown = await venue.GetAsync<VenueDto>("venue");
        Assert.Contains("OSC cannot listen", Assert.Single(shown.Problems), StringComparison.Ordinal);
    }

    private static async Task AssertFallbackAsync(string? postgres)
    {
        await using var venue = new TestVenue { Postgres = postgres };
        venue.AddDevice("unit", Models.PjLink, password: "s3cret").Folder.WithFile("scenes.yaml", Scenes);
        await venue.StartAsync();
        await venue.StopAsync();
        venue.Folder.WithFile("scenes.yaml", "show: [");

        await venue.StartAsync();

        var shown = await venue.GetAsync<VenueDto>("venue");
        Assert.StartsWith("scenes.yaml", Assert.Single(shown.Problems), StringComparison.Ordinal);
        var recall = await venue.PostAsync("scenes/show/recall?wait=60");
        Assert.Equal(RunState.Done, recall.State);
        Assert.Equal(0, await venue.CountRowsAsync("venues WHERE files LIKE '%s3cret%'"));

        venue.Folder.WithFile("scenes.yaml", Scenes.Replace("show", "mended", StringComparison.Ordinal));
        await Eventually.True(async () => await venue.GetAsync<VenueDto>("venue") is { Problems.Count: 0 });
        Assert.NotNull(venue.Server.Venue.FindScene("mended"));
        await Eventually.True(async () => await venue.CountRowsAsync("venues") == 2);
    }
}
