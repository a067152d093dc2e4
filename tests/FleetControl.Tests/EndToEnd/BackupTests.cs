using FleetControl.Application;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A start from a backup takes the room as it finds it.</summary>
public sealed class BackupTests
{
    [Fact]
    public async Task The_backup_of_a_closed_venue_does_not_switch_the_open_venue_off_until_it_is_put_back()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        await venue.SetAsync("unit", "power=off");
        using var backup = await BackUpAsync(venue.Folder.Path);
        await venue.StopAsync();
        venue["unit"].SetPanelValue("power", "on");
        var writesBefore = venue.GetWrites("unit");
        File.Copy(Path.Combine(backup.Path, "data/fleet.db"), venue.Folder["data/fleet.db"], overwrite: true);

        await venue.StartAsync();

        Assert.True(venue.Server.IsFirstStartFromBackup);
        await venue.WaitForDeviceAsync("unit", device => device.Settings["power"].State == SettingState.Drifted);
        await venue.WaitForPollsAsync("unit");
        Assert.Equal(writesBefore, venue.GetWrites("unit"));

        await venue.SetAsync("unit", "input=32");
        Assert.Equal("32", venue["unit"].GetPanelValue("input"));
        Assert.Equal("on", venue["unit"].GetPanelValue("power"));

        await venue.GetService<DriftOperations>().PutBackAsync(Selection.Parse("all"), [], new Caller("test"));
        await Eventually.True(() => venue["unit"].GetPanelValue("power") == "off");
    }

    [Fact]
    public async Task A_backup_marks_only_its_copy_and_a_backup_of_that_has_a_later_time()
    {
        using var folder = new VenueFolder();
        SqliteDatabase.Open(folder["data"]).Dispose();

        using var first = await BackUpAsync(folder.Path);
        using var second = await BackUpAsync(first.Path);

        Assert.Null(ReadMark(folder.Path));
        Assert.True(ReadMark(second.Path) > ReadMark(first.Path));
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task The_mark_moves_to_PostgreSQL_where_from_backup_replaces_it_once()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        using var folder = new VenueFolder();
        SqliteDatabase.Open(folder["data"]).Dispose();
        using var backup = await BackUpAsync(folder.Path);
        var takenAt = ReadMark(backup.Path)!.Value;

        await TestVenue.RunCliAsync("migrate", "--venue", backup.Path, "--postgres", postgres.ConnectionString);

        var address = PostgresAddress.Parse(postgres.ConnectionString);
        using var database = await PostgresDatabase.OpenAsync(address, Assert.Fail, CancellationToken.None);
        Assert.Equal(takenAt, database.BackupTakenAt);
        await BackupMark.MarkOnceAsync(database, "rack-1", takenAt.AddDays(1));
        await BackupMark.MarkOnceAsync(database, "rack-2", takenAt.AddDays(2));
        Assert.Equal(takenAt.AddDays(1), database.BackupTakenAt);
    }

    [Fact]
    public async Task From_backup_takes_effect_again_only_after_a_start_without_it()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        var options = new ServerOptions(venue.Folder.Path, venue.Folder["data"], "http://127.0.0.1:0");
        var tookEffect = new List<bool>();

        foreach (var isFromBackup in new[] { true, true, false, true })
        {
            await using var server = await Server.StartAsync(
                options with
                {
                    IsFromBackup = isFromBackup,
                },
                CancellationToken.None
            );
            tookEffect.Add(server.IsFirstStartFromBackup);
        }

        Assert.Equal([true, false, false, true], tookEffect);
    }

    private static async Task<ScratchFolder> BackUpAsync(string venueFolder)
    {
        var folder = new ScratchFolder();
        var backup = await TestVenue.RunCliAsync("backup", folder.Path, "--venue", venueFolder);
        Assert.Equal(0, backup.ExitCode);
        return folder;
    }

    private static DateTimeOffset? ReadMark(string venueFolder)
    {
        using var database = SqliteDatabase.Open(Path.Combine(venueFolder, "data"));
        return database.BackupTakenAt;
    }
}
