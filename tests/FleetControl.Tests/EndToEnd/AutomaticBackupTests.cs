using System.Globalization;
using FleetControl.Application.Backups;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The backups of each night and of each upgrade.</summary>
public sealed class AutomaticBackupTests
{
    private static readonly byte[] FirstFormat = File.ReadAllBytes(
        Path.Combine(Programs.RepositoryFolder, "tests/Fixtures/format-1.db")
    );

    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2027, 1, 10, 12, 0, 0, TimeSpan.Zero));

    [Theory]
    [InlineData("2027-01-10T01:59Z", 9)]
    [InlineData("2027-01-10T02:00Z", 10)]
    [InlineData("2027-03-28T00:59Z", 27)]
    [InlineData("2027-03-28T01:00Z", 28)]
    public void A_night_is_due_at_three_in_the_venues_time(string instant, int day)
    {
        var now = DateTimeOffset.Parse(instant, CultureInfo.InvariantCulture);

        Assert.Equal(day, NightlyBackup.GetLatestNight(now, TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin")).Day);
    }

    [Fact]
    public async Task A_missed_night_is_made_up_and_a_failure_is_logged_and_tried_again()
    {
        await using var venue = new TestVenue { ServerClock = _clock }.AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("data/backups", "in the way");
        await venue.StartAsync();

        _clock.Advance(TimeSpan.FromMinutes(1));
        await Eventually.True(() => ReadLog(venue).Contains("nightly backup of", StringComparison.Ordinal));
        File.Delete(venue.Folder["data/backups"]);
        _clock.Advance(TimeSpan.FromHours(1));
        await Eventually.True(() => File.Exists(venue.Folder["data/backups/nightly-2027-01-10/data/fleet.db"]));
        _clock.Advance(TimeSpan.FromHours(14));
        await Eventually.True(() => File.Exists(venue.Folder["data/backups/nightly-2027-01-11/venue.yaml"]));

        await venue.StopAsync();
        await RestoreAsync(venue.Folder["data/backups/nightly-2027-01-11"], venue.Folder, expectedExitCode: 0);
    }

    [Fact]
    public async Task Only_the_newest_are_kept_and_all_that_the_user_made_or_changed()
    {
        using var folder = new VenueFolder().WithFile("data/backups/nightly-2020-01-01/venue.yaml", "name: Mine");
        using var database = SqliteDatabase.Open(folder["data"]);
        var backups = new AutomaticBackups(VenueFolders.In(folder.Path), _clock);
        await backups.MakeNightlyAsync(database, new DateOnly(2027, 1, 1));
        await backups.MakeNightlyAsync(database, new DateOnly(2027, 1, 2));
        folder.WithFile("data/backups/nightly-2027-01-01/notes.txt", "keep");
        Directory.Move(folder["data/backups/nightly-2027-01-02"], folder["data/backups/nightly-2027-01-02-good"]);

        for (var day = 11; day <= 19; day++)
        {
            await backups.MakeNightlyAsync(database, new DateOnly(2027, 1, day));
        }

        var newest = Enumerable.Range(13, AutomaticBackups.NightlyKept).Select(day => $"nightly-2027-01-{day}");
        string[] expected = ["nightly-2020-01-01", "nightly-2027-01-01", "nightly-2027-01-02-good", .. newest];
        var kept = Directory.GetDirectories(folder["data/backups"]).Select(Path.GetFileName);
        Assert.Equal(expected, kept.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task An_upgrade_waits_for_its_backup_which_keeps_the_old_format()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("data/fleet.db", FirstFormat).WithFile("data/backups", "in the way");

        var refusal = await Assert.ThrowsAsync<StorageException>(venue.StartAsync);
        File.Delete(venue.Folder["data/backups"]);
        await venue.StartAsync();
        await venue.StopAsync();

        Assert.Contains("backup before the upgrade", refusal.Message, StringComparison.Ordinal);
        await AssertOldFormatAndRestoreAsync(venue.Folder);
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task PostgreSQL_is_backed_up_before_an_upgrade_and_at_night_and_its_running_venue_is_not_restored()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        await using var venue = new TestVenue { ServerClock = _clock, Postgres = postgres.Url };
        venue.AddDevice("unit", Models.PjLink);
        await CreateFirstFormatAsync(postgres);

        await venue.StartAsync();
        _clock.Advance(TimeSpan.FromMinutes(1));
        var nightly = venue.Folder["data/backups/nightly-2027-01-10"];
        await Eventually.True(() => Directory.Exists(nightly));

        await RestoreAsync(nightly, venue.Folder, expectedExitCode: 2);
        await venue.StopAsync();
        await RestoreAsync(nightly, venue.Folder, expectedExitCode: 0);
        await AssertOldFormatAndRestoreAsync(venue.Folder);
    }

    private static Task CreateFirstFormatAsync(PostgresServer postgres)
    {
        var engine = DbUp.DeployChanges.To.PostgresqlDatabase(
            PostgresAddress.Parse(postgres.Url).UnpooledConnectionString
        );
        return Task.Run(Migrations.Read(engine, "postgres", "test", ["venues-and-backups.sql"]).Run);
    }

    private static async Task AssertOldFormatAndRestoreAsync(VenueFolder folder)
    {
        var backup = Assert.Single(Directory.GetDirectories(folder["data/backups"], "before-upgrade-*"));
        await RestoreAsync(backup, folder, expectedExitCode: 0);

        var file = Path.Combine(backup, "data/fleet.db");
        await using var connection = new SqliteConnection($"Data Source={file};Pooling=False");
        await connection.OpenAsync();
        Assert.False(SqliteDatabase.HasTable(connection, "backup_mark"));
    }

    private static async Task RestoreAsync(string backup, VenueFolder folder, int expectedExitCode)
    {
        var restore = await TestVenue.RunCliAsync("restore", backup, "--venue", folder.Path);
        Assert.True(restore.ExitCode == expectedExitCode, restore.Error);
    }

    private static string ReadLog(TestVenue venue) =>
        Directory.Exists(venue.Folder["data/logs"])
            ? string.Concat(Directory.GetFiles(venue.Folder["data/logs"]).Select(File.ReadAllText))
            : "";
}
