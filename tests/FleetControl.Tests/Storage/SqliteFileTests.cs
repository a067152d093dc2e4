using System.Data.Common;
using System.Net;
using FleetControl.Storage;
using FleetControl.Tests.EndToEnd;

namespace FleetControl.Tests.Storage;

/// <summary>
/// Closing the database file, and opening it after a crash. A copy of an open database stands for a crash.
/// </summary>
public sealed class SqliteFileTests : IDisposable
{
    private const string Crashed = "crashed/fleet.db";
    private const string CrashedLog = "crashed/fleet.db-wal";

    private readonly VenueFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_closed_database_refuses_a_late_write()
    {
        var database = SqliteDatabase.Open(_folder["data"]);
        database.Dispose();

        await Assert.ThrowsAnyAsync<DbException>(() => WriteAsync(database, 1));

        Assert.False(File.Exists(_folder["data/fleet.db-wal"]));
    }

    [Fact]
    public async Task The_journal_cannot_write_to_a_closed_database()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        venue.GetService<Database>().Dispose();

        var change = await venue.Http.PatchAsync("api/v1/devices/unit/desired", new StringContent("{\"keystone\": 1}"));

        Assert.Equal(HttpStatusCode.ServiceUnavailable, change.StatusCode);
        Assert.False(File.Exists(venue.Folder["data/fleet.db-wal"]));
    }

    [Fact]
    public async Task Closing_keeps_the_folder_until_a_connection_in_use_is_done()
    {
        var database = SqliteDatabase.Open(_folder["data"]);
        await WriteAsync(database, 1);
        var connection = await database.OpenAsync();

        var closing = Task.Run(database.Dispose);
        await Eventually.True(() => WriteAsync(database, 1).IsFaulted);
        Assert.True(DataFolderLock.IsTaken(_folder["data"]));
        await connection.DisposeAsync();
        await closing;

        Assert.False(File.Exists(_folder["data/fleet.db-wal"]));
    }

    [Theory]
    [InlineData("emptied")]
    [InlineData("pages")]
    public async Task A_damaged_file_beside_a_log_is_refused_and_neither_is_written(string damage)
    {
        await CrashAsync();
        var bytes = File.ReadAllBytes(_folder[Crashed]);
        bytes.AsSpan(8192..24576).Fill(0x55);
        _folder.WithFile(Crashed, damage == "emptied" ? [] : bytes);

        AssertRefusedUntouched("fleet.db");
    }

    [Theory]
    [InlineData("older")]
    [InlineData("vacuumed")]
    [InlineData("other")]
    public async Task A_copy_put_beside_the_log_of_a_crash_is_refused_and_neither_is_written(string copy)
    {
        await CrashAsync();
        SqliteDatabase.Open(_folder["other"]).Dispose();
        File.Copy(_folder[$"{copy}/fleet.db"], _folder[Crashed], overwrite: true);

        AssertRefusedUntouched("fleet.db-wal belongs to another database");
    }

    [Fact]
    public async Task A_header_torn_during_a_checkpoint_is_mended_from_the_files_own_log()
    {
        await CrashAsync();
        var bytes = File.ReadAllBytes(_folder[Crashed]);
        bytes.AsSpan(0..100).Fill(0x55);
        _folder.WithFile(Crashed, bytes);

        using var database = SqliteDatabase.Open(_folder["crashed"]);

        Assert.Equal([4L], await database.QueryAsync(new Statement("SELECT at FROM probe"), row => row.GetInt64(0)));
    }

    [Fact]
    public async Task A_log_that_is_cut_off_anywhere_is_still_the_files_own()
    {
        const int Step = 1500;
        await CrashAsync();
        var log = File.ReadAllBytes(_folder[CrashedLog]);

        for (var length = 0; length < log.Length; length += Step)
        {
            _folder.WithFile(CrashedLog, [.. log[..length], .. new byte[log.Length - length]]);
            Assert.False(SqliteFileCheck.HasForeignLog(_folder[Crashed]));
        }
    }

    [Fact]
    public async Task A_crash_before_or_after_any_checkpoint_loses_no_commit()
    {
        using var database = SqliteDatabase.Open(_folder["data"]);
        for (var value = 1L; value <= 9; value++)
        {
            await WriteAsync(database, value);
            if (value % 3 == 0)
            {
                await database.QueryAsync(new Statement("PRAGMA wal_checkpoint"), _ => 0);
            }

            await CopyOpenDatabaseAsync($"crash-{value}");
            using var recovered = SqliteDatabase.Open(_folder[$"crash-{value}"]);
            var stored = await recovered.QueryAsync(new Statement("SELECT at FROM probe"), row => row.GetInt64(0));
            Assert.Equal([value], stored);
        }
    }

    [Fact]
    public void A_folder_with_the_signs_of_a_URL_in_its_name_opens_again()
    {
        SqliteDatabase.Open(_folder["50% #1 ü"]).Dispose();

        using var database = SqliteDatabase.Open(_folder["50% #1 ü"]);

        Assert.False(database.IsNew);
    }

    private static Task WriteAsync(Database database, long value) =>
        database.ExecuteAsync([new Statement("UPDATE probe SET at = @p0", value)]);

    private void AssertRefusedUntouched(string message)
    {
        var file = File.ReadAllBytes(_folder[Crashed]);
        var log = File.ReadAllBytes(_folder[CrashedLog]);

        var refusal = Assert.Throws<StorageException>(() => SqliteDatabase.Open(_folder["crashed"]));
        Assert.Throws<StorageException>(() => SqliteDatabase.Backup(_folder["crashed"], _folder["copy"]));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(file, File.ReadAllBytes(_folder[Crashed]));
        Assert.Equal(log, File.ReadAllBytes(_folder[CrashedLog]));
    }

    /// <summary>Leaves the folders "older", "vacuumed" and "crashed".</summary>
    private async Task CrashAsync()
    {
        await WriteAndCloseAsync(1);
        _folder.WithFile("older/fleet.db", File.ReadAllBytes(_folder["data/fleet.db"]));
        await WriteAndCloseAsync(2);
        using var database = SqliteDatabase.Open(_folder["data"]);
        await WriteAsync(database, 3);
        await database.CopyToAsync(_folder["vacuumed"]);
        await WriteAsync(database, 4);
        await CopyOpenDatabaseAsync("crashed");
    }

    private async Task WriteAndCloseAsync(long value)
    {
        using var database = SqliteDatabase.Open(_folder["data"]);
        await WriteAsync(database, value);
    }

    private async Task CopyOpenDatabaseAsync(string target)
    {
        _folder.WithFile($"{target}/fleet.db", await File.ReadAllBytesAsync(_folder["data/fleet.db"]));
        _folder.WithFile($"{target}/fleet.db-wal", await File.ReadAllBytesAsync(_folder["data/fleet.db-wal"]));
    }
}
