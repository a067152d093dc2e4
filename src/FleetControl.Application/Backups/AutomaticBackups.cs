using System.Data.Common;
using System.Globalization;
using FleetControl.Storage;

namespace FleetControl.Application.Backups;

/// <summary>The backups that a server makes by itself, in its data folder. It keeps the newest of each kind.</summary>
internal sealed class AutomaticBackups(VenueFolders venue, TimeProvider clock)
{
    public const string FolderName = "backups";
    public const int NightlyKept = 7;
    public const int BeforeUpgradeKept = 3;

    private const string NightlyPrefix = "nightly-";
    private const string BeforeUpgradePrefix = "before-upgrade-";
    private const string PartialName = ".partial";
    private const string LockName = ".lock";

    /// <summary>Lists a backup as it was made. One that has been renamed, added to or served is the user's.</summary>
    private const string ListingName = ".automatic";

    private readonly BackupWriter _writer = new(venue, clock);
    private readonly string _folder = Path.Combine(venue.Data, FolderName);

    public static bool IsFailure(Exception failure) =>
        failure is StorageException or DbException or IOException or UnauthorizedAccessException;

    /// <returns>The new backup's folder; null if that night has one already.</returns>
    public async Task<string?> MakeNightlyAsync(Database database, DateOnly night)
    {
        var name = night.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var target = Path.Combine(_folder, NightlyPrefix + name);
        if (Directory.Exists(target))
        {
            return null;
        }

        await MakeAsync(target, folder => _writer.WriteAsync(folder, database.CopyToAsync));
        DeleteOld(NightlyPrefix, NightlyKept, target);
        return target;
    }

    /// <exception cref="StorageException">It failed. Without it there is no way back, so the upgrade waits.</exception>
    public async Task MakeBeforeUpgradeAsync(Database database)
    {
        var name = clock.GetUtcNow().ToString("yyyy-MM-dd-HHmmss.fff", CultureInfo.InvariantCulture);
        var target = Path.Combine(_folder, BeforeUpgradePrefix + name);
        try
        {
            await MakeAsync(target, folder => _writer.WriteUnmarkedAsync(folder, database.CopyToAsync));
            DeleteOld(BeforeUpgradePrefix, BeforeUpgradeKept, target);
        }
        catch (Exception failure) when (IsFailure(failure))
        {
            throw new StorageException(
                $"The backup before the upgrade of {database} failed: {failure.Message} The database is as it was, "
                    + $"and the earlier version still runs on it. See that {_folder} can be written and has room.",
                failure
            );
        }
    }

    private static string List(string folder, string backupName)
    {
        var files = new DirectoryInfo(folder)
            .EnumerateFiles("*", SearchOption.AllDirectories)
            .Where(file => file.Name != ListingName)
            .Select(file => $"{Path.GetRelativePath(folder, file.FullName)} {file.Length}");
        return string.Join('\n', files.Order(StringComparer.Ordinal).Prepend(backupName));
    }

    private static bool IsAsMade(string folder)
    {
        var listing = Path.Combine(folder, ListingName);
        return File.Exists(listing) && File.ReadAllText(listing) == List(folder, Path.GetFileName(folder));
    }

    /// <summary>The lock is for nodes that have one data folder between them.</summary>
    private async Task MakeAsync(string target, Func<string, Task> write)
    {
        Disk.CreatePrivateFolder(_folder);
        var lockPath = Path.Combine(_folder, LockName);
        using var turn = File.OpenHandle(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        var partial = Path.Combine(_folder, PartialName);
        Disk.DeleteFolderIfPresent(partial);
        try
        {
            await write(partial);
            await File.WriteAllTextAsync(Path.Combine(partial, ListingName), List(partial, Path.GetFileName(target)));
            Directory.Move(partial, target);
        }
        finally
        {
            Disk.DeleteFolderIfPresent(partial);
        }
    }

    /// <summary>The one just made always stays, even if a wrong clock has given others later dates.</summary>
    private void DeleteOld(string prefix, int keptCount, string justMade)
    {
        var others = Directory.GetDirectories(_folder, prefix + "*").Where(folder => folder != justMade);
        foreach (var folder in others.Where(IsAsMade).OrderDescending(StringComparer.Ordinal).Skip(keptCount - 1))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
