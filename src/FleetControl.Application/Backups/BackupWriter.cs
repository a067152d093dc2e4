using FleetControl.Storage;
using FleetControl.Venues;

namespace FleetControl.Application.Backups;

/// <summary>Makes a backup: a folder with the venue's files, its tokens and a SQLite copy of its database.</summary>
internal sealed class BackupWriter(VenueFolders source, TimeProvider clock)
{
    private const string PartialSuffix = ".partial";

    /// <param name="folder">New or empty.</param>
    /// <param name="copyDatabase">Writes the database into the folder that it is given.</param>
    public Task WriteAsync(string folder, Func<string, Task> copyDatabase) =>
        WriteUnmarkedAsync(folder, dataFolder => CopyAndMarkAsync(dataFolder, copyDatabase));

    /// <summary>
    /// Leaves the database in its format, for the version that wrote it. The data folder gets its name last, so a
    /// backup that was interrupted has no database, and cannot be taken for a whole one.
    /// </summary>
    public async Task WriteUnmarkedAsync(string folder, Func<string, Task> copyDatabase)
    {
        var dataFolder = VenueFolders.In(folder).Data;
        var partialFolder = dataFolder + PartialSuffix;
        try
        {
            await copyDatabase(partialFolder);
            Disk.Flush(Path.Combine(partialFolder, SqliteDatabase.FileName));
            foreach (var name in VenueFolders.SettingsFiles)
            {
                Disk.CopyIfPresent(Path.Combine(source.Data, name), Path.Combine(partialFolder, name));
            }

            foreach (var path in VenueFiles.EnumerateFiles(source.Venue).ToList())
            {
                Disk.CopyIfPresent(path, Path.Combine(folder, Path.GetRelativePath(source.Venue, path)));
            }

            Directory.Move(partialFolder, dataFolder);
        }
        finally
        {
            Disk.DeleteFolderIfPresent(partialFolder);
        }
    }

    /// <summary>A server that finds the mark does not apply the copy's old desired values to the room.</summary>
    private async Task CopyAndMarkAsync(string dataFolder, Func<string, Task> copyDatabase)
    {
        await copyDatabase(dataFolder);
        using var copy = SqliteDatabase.Open(dataFolder);
        await BackupMark.MarkCopyAsync(copy, clock.GetUtcNow());
    }
}
