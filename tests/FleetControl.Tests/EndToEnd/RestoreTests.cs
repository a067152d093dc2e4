using FleetControl.Domain.Planning;
using FleetControl.Storage;

namespace FleetControl.Tests.EndToEnd;

/// <summary>'fleetctl restore'.</summary>
public sealed class RestoreTests : IDisposable
{
    private readonly VenueFolder _venue = new();
    private readonly VenueFolder _store = new();

    private string Backup => _store["backup"];

    public void Dispose()
    {
        _venue.Dispose();
        _store.Dispose();
    }

    [Fact]
    public async Task After_a_kill_a_copy_by_hand_is_refused_and_a_restore_takes_the_room_as_it_is()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartProcessAsync();
        await venue.SetAsync("unit", "keystone=1");
        await TestVenue.RunCliAsync("backup", Backup, "--venue", venue.Folder.Path);
        await venue.SetAsync("unit", "keystone=2");
        var whileRunning = await RestoreAsync(Backup, venue.Folder);
        Assert.Contains("A server is running", whileRunning.Error, StringComparison.Ordinal);
        await venue.StopAsync();
        File.Copy(_store["backup/data/fleet.db"], venue.Folder["data/fleet.db"], overwrite: true);
        var log = File.ReadAllBytes(venue.Folder["data/fleet.db-wal"]);

        var refusal = await Assert.ThrowsAsync<StorageException>(venue.StartAsync);
        await RestoreAsync(Backup, venue.Folder);
        await venue.StartAsync();

        Assert.Contains("belongs to another database", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(log, File.ReadAllBytes(Path.Combine(FindKept(venue.Folder), "data/fleet.db-wal")));
        Assert.True(venue.Server.IsFirstStartFromBackup);
        await venue.WaitForDeviceAsync("unit", device => device.Settings["keystone"].State == SettingState.Drifted);
        Assert.Equal("1", (await venue.GetDeviceAsync("unit")).Desired["keystone"].Text);
        Assert.Equal("2", venue["unit"].GetPanelValue("keystone"));
    }

    [Fact]
    public async Task Files_and_tokens_are_replaced_and_named_and_restoring_the_kept_folder_brings_them_back()
    {
        await RunOnVenueAsync("token", "create", "old", "--role", "admin");
        await BackUpAsync();
        await RunOnVenueAsync("token", "revoke", "old");
        await RunOnVenueAsync("token", "create", "new", "--role", "admin");
        _venue.WithFile("jobs.yaml", "# later").WithFile("compose.yaml", "# not the venue's");

        var restore = await RestoreAsync(Backup, _venue);

        Assert.Contains("even if they were revoked: old.", restore.Out, StringComparison.Ordinal);
        Assert.Contains("no longer work: new.", restore.Out, StringComparison.Ordinal);
        Assert.False(File.Exists(_venue["jobs.yaml"]));
        Assert.True(File.Exists(_venue["compose.yaml"]));

        await RestoreAsync(FindKept(_venue), _venue);
        Assert.Equal("# later", File.ReadAllText(_venue["jobs.yaml"]));
    }

    [Theory]
    [InlineData("data/fleet.db", "", "is damaged")]
    [InlineData("data/fleet.db", "not a database", "is damaged")]
    [InlineData("data/tokens.json", "{", "backup/data/tokens.json cannot be read")]
    public async Task A_bad_backup_is_refused_before_anything_is_touched(string file, string content, string reason)
    {
        await BackUpAsync();
        _store.WithFile($"backup/{file}", content);
        var before = Describe(_venue.Path);

        var restore = await RestoreAsync(Backup, _venue);

        Assert.Equal(2, restore.ExitCode);
        Assert.Contains(reason, restore.Error, StringComparison.Ordinal);
        Assert.Equal(before, Describe(_venue.Path));
    }

    [Fact]
    public async Task A_database_of_the_first_release_is_marked_and_its_backup_is_only_read()
    {
        var fixture = Path.Combine(Programs.RepositoryFolder, "tests/Fixtures/format-1.db");
        _store.WithFile("backup/data/fleet.db", File.ReadAllBytes(fixture));
        var before = Describe(Backup);

        var restore = await RestoreAsync(Backup, _venue);

        Assert.Contains("no venue files", restore.Out, StringComparison.Ordinal);
        Assert.Equal(before, Describe(Backup));
        using var database = SqliteDatabase.Open(_venue["data"]);
        Assert.NotNull(database.BackupTakenAt);
    }

    [Fact]
    public async Task A_restore_that_breaks_off_keeps_servers_away_until_it_is_run_again()
    {
        await BackUpAsync();
        var original = File.ReadAllBytes(_venue["data/fleet.db"]);
        File.Delete(_venue["devices.csv"]);
        var obstacle = Directory.CreateDirectory(_venue["devices.csv"]);

        var broken = await RestoreAsync(Backup, _venue);
        var refusal = Assert.Throws<StorageException>(() => SqliteDatabase.Open(_venue["data"]));
        obstacle.Delete();
        var repeated = await RestoreAsync(Backup, _venue);

        Assert.Equal(1, broken.ExitCode);
        Assert.Contains("was interrupted", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(0, repeated.ExitCode);
        Assert.Equal(original, File.ReadAllBytes(Path.Combine(FindKept(_venue), "data/fleet.db")));
        SqliteDatabase.Open(_venue["data"]).Dispose();
    }

    private static Task<CliResult> RestoreAsync(string backup, VenueFolder venue) =>
        TestVenue.RunCliAsync("restore", backup, "--venue", venue.Path, "--data", venue["data"]);

    private static string FindKept(VenueFolder venue) =>
        Assert.Single(Directory.GetDirectories(venue["data"], "replaced-*"));

    private static string[] Describe(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path => $"{path} {File.GetLastWriteTimeUtc(path):O}")
                .Order(StringComparer.Ordinal),
        ];

    private async Task RunOnVenueAsync(params string[] args)
    {
        var result = await TestVenue.RunCliAsync([.. args, "--venue", _venue.Path]);
        Assert.True(result.ExitCode == 0, result.Error);
    }

    private Task BackUpAsync()
    {
        SqliteDatabase.Open(_venue["data"]).Dispose();
        return RunOnVenueAsync("backup", Backup);
    }
}
