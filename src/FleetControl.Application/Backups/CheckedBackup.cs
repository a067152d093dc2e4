using FleetControl.Domain.Errors;
using FleetControl.Storage;
using FleetControl.Venues;

namespace FleetControl.Application.Backups;

/// <summary>
/// A temporary copy of a backup that has been checked, brought up to date and marked. The backup itself is only read.
/// </summary>
internal sealed class CheckedBackup : IDisposable
{
    private CheckedBackup(string sourceDatabase) => SourceDatabase = sourceDatabase;

    public string SourceDatabase { get; }

    public VenueFolders Folders { get; } = VenueFolders.In(Directory.CreateTempSubdirectory("fleetctl-").FullName);

    private string DatabasePath => Path.Combine(Folders.Data, SqliteDatabase.FileName);

    /// <param name="backup">A backup's folder, a data folder, or a database file.</param>
    /// <exception cref="InputException">It cannot be restored.</exception>
    public static async Task<CheckedBackup> ReadAsync(string backup, DateTimeOffset now)
    {
        var copy = new CheckedBackup(FindDatabase(Path.GetFullPath(backup)));
        try
        {
            copy.CopyFrom(Path.GetFullPath(backup));
            await copy.CheckAndMarkAsync(now);
            return copy;
        }
        catch (StorageException failure)
        {
            copy.Dispose();
            var sourceData = Path.GetDirectoryName(copy.SourceDatabase);
            var reason = failure.Message.Replace(copy.Folders.Data, sourceData, StringComparison.Ordinal);
            throw new InputException($"{backup} cannot be restored, and nothing has been changed. {reason}");
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public void Dispose() => Disk.DeleteFolderIfPresent(Folders.Venue);

    private static string FindDatabase(string backup)
    {
        string[] candidates =
        [
            backup,
            Path.Combine(VenueFolders.In(backup).Data, SqliteDatabase.FileName),
            Path.Combine(backup, SqliteDatabase.FileName),
        ];
        return Array.Find(candidates, File.Exists)
            ?? throw new InputException(
                $"{backup} is not a backup: it has no {VenueFolders.DefaultDataName}/{SqliteDatabase.FileName}. "
                    + "Give a folder that 'fleetctl backup' wrote, or one from 'backups' in the data folder."
            );
    }

    private void CopyFrom(string backup)
    {
        var sourceData = Path.GetDirectoryName(SourceDatabase)!;
        if (Path.GetFileName(SourceDatabase) == SqliteDatabase.FileName && DataFolderLock.IsTaken(sourceData))
        {
            throw new StorageException("A server is running on it. Stop that, or copy it with 'fleetctl backup'.");
        }

        Disk.Copy(SourceDatabase, DatabasePath);
        Disk.CopyIfPresent(SourceDatabase + WriteAheadLog.Suffix, DatabasePath + WriteAheadLog.Suffix);
        if (Directory.Exists(backup))
        {
            foreach (var name in VenueFolders.SettingsFiles)
            {
                Disk.CopyIfPresent(Path.Combine(sourceData, name), Path.Combine(Folders.Data, name));
            }
        }

        if (VenueFiles.HoldsVenue(backup))
        {
            VenueFiles.Copy(backup, Folders.Venue, VenueFiles.IsPartOfVenue);
        }

        // A backup may have been write-protected, and a server must be able to write what is restored.
        foreach (var file in new DirectoryInfo(Folders.Venue).EnumerateFiles("*", SearchOption.AllDirectories))
        {
            file.IsReadOnly = false;
        }
    }

    private async Task CheckAndMarkAsync(DateTimeOffset now)
    {
        if (SqliteFileCheck.HasForeignLog(DatabasePath))
        {
            throw new StorageException(
                $"{SourceDatabase}{WriteAheadLog.Suffix} belongs to another database. Move it away first."
            );
        }

        if (SqliteFileCheck.FindDamage(DatabasePath, isThorough: true) is { } damage)
        {
            throw new StorageException($"{SourceDatabase} is damaged ({damage}). Use another backup.");
        }

        // Reading them is the check.
        _ = new TokenStore(Folders.Data).All;

        using var database = SqliteDatabase.Open(Folders.Data);
        if (database.IsNew)
        {
            throw new StorageException($"{SourceDatabase} is not a FleetControl database.");
        }

        await BackupMark.MarkCopyAsync(database, now);
    }
}
