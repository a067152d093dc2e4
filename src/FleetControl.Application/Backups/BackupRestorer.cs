using FleetControl.Domain.Errors;
using FleetControl.Storage;
using FleetControl.Venues;
using FleetControl.Venues.Backups;

namespace FleetControl.Application.Backups;

/// <summary>
/// Puts a backup in the place of a stopped venue. What the backup lacks stays, and nothing is deleted.
/// </summary>
internal sealed class BackupRestorer(VenueFolders target, TimeProvider clock)
{
    private static readonly string[] DatabaseFiles =
    [
        SqliteDatabase.FileName,
        SqliteDatabase.FileName + WriteAheadLog.Suffix,
        SqliteDatabase.FileName + WriteAheadLog.IndexSuffix,
        SqliteDatabase.FileName + "-journal",
        SqliteDatabase.MovedFileName,
    ];

    public async Task<RestoreResult> RestoreAsync(string backupPath, CancellationToken cancellation)
    {
        if (!UnpackedZip.IsZip(backupPath))
        {
            return await RestoreUnpackedAsync(backupPath, cancellation);
        }

        using var unpacked = UnpackedZip.Open(backupPath);
        try
        {
            return await RestoreUnpackedAsync(unpacked.Folder, cancellation);
        }
        catch (InputException failure)
        {
            throw new InputException(failure.Message.Replace(unpacked.Folder, backupPath, StringComparison.Ordinal));
        }
    }

    private async Task<RestoreResult> RestoreUnpackedAsync(string backupPath, CancellationToken cancellation)
    {
        using var backup = await CheckedBackup.ReadAsync(backupPath, clock.GetUtcNow());
        if (backup.SourceDatabase == Path.GetFullPath(Path.Combine(target.Data, SqliteDatabase.FileName)))
        {
            throw new InputException(
                $"{backupPath} is the venue itself. Give the venue to replace with --venue, and its data with --data."
            );
        }

        cancellation.ThrowIfCancellationRequested();
        using var folderLock = DataFolderLock.TryTake(target.Data)
            ?? throw new InputException(
                $"A server is running on {target.Data}, so nothing has been changed. Stop it, and restore again."
            );
        var lacksSecrets = File.Exists(Path.Combine(backupPath, BackupZip.NoticeFile));
        if (lacksSecrets)
        {
            SecretFreeVenue.AddSecrets(backup.Folders.Venue, target.Venue);
        }

        var result = Replace(backup.Folders) with { WithoutPasswords = lacksSecrets };
        folderLock.NoteDatabase();
        return result;
    }

    private static List<string> ListVenueFiles(string folder) =>
        [.. VenueFiles.EnumerateFiles(folder).Select(path => Path.GetRelativePath(folder, path))];

    private static bool AreSame(string path, string otherPath) =>
        File.Exists(otherPath) && File.ReadAllBytes(path).AsSpan().SequenceEqual(File.ReadAllBytes(otherPath));

    /// <summary>A damaged file lets nobody in, and may be the reason for the restore.</summary>
    private static ImmutableArray<Token> ReadTokens(string dataFolder)
    {
        try
        {
            return new TokenStore(dataFolder).All;
        }
        catch (StorageException)
        {
            return [];
        }
    }

    private static ImmutableArray<string> NameMissing(ImmutableArray<Token> tokens, ImmutableArray<Token> from) =>
        [.. tokens.ExceptBy(from.Select(token => token.Hash), token => token.Hash).Select(token => token.Name)];

    private RestoreResult Replace(VenueFolders backup)
    {
        var swap = new FileSwap(target.Data);
        foreach (var name in DatabaseFiles)
        {
            MoveDataFileAside(swap, name);
        }

        PlanDataFile(swap, backup, SqliteDatabase.FileName);
        PlanDataFile(swap, backup, VenueFolders.SettingsFile);
        var tokens = PlanDataFile(swap, backup, TokenStore.FileName);
        var venueFiles = PlanVenueFiles(swap, backup);

        var tokensBefore = ReadTokens(target.Data);
        var keptFolder = swap.Run(clock.GetLocalNow());
        var tokensAfter = ReadTokens(target.Data);
        return new RestoreResult(
            target.Venue,
            target.Data,
            keptFolder,
            venueFiles,
            tokens,
            RevivedTokens: NameMissing(tokensAfter, from: tokensBefore),
            EndedTokens: NameMissing(tokensBefore, from: tokensAfter)
        );
    }

    private void MoveDataFileAside(FileSwap swap, string name) =>
        swap.MoveAside(Path.Combine(target.Data, name), Path.Combine(VenueFolders.DefaultDataName, name));

    private RestoreOutcome PlanDataFile(FileSwap swap, VenueFolders backup, string name)
    {
        var source = Path.Combine(backup.Data, name);
        if (!File.Exists(source))
        {
            return RestoreOutcome.NotInBackup;
        }

        MoveDataFileAside(swap, name);
        swap.Put(source, Path.Combine(target.Data, name));
        return RestoreOutcome.Restored;
    }

    /// <summary>A file that the server would read goes too if the backup lacks it. Other files stay.</summary>
    private RestoreOutcome PlanVenueFiles(FileSwap swap, VenueFolders backup)
    {
        var incoming = ListVenueFiles(backup.Venue);
        if (incoming.Count == 0)
        {
            return RestoreOutcome.NotInBackup;
        }

        var outgoing = ListVenueFiles(target.Venue).Where(VenueFiles.IsRead).Union(incoming).ToList();
        if (outgoing.Count == incoming.Count && incoming.TrueForAll(IsUnchanged))
        {
            return RestoreOutcome.Identical;
        }

        foreach (var name in outgoing)
        {
            swap.MoveAside(Path.Combine(target.Venue, name), name);
        }

        foreach (var name in incoming)
        {
            swap.Put(Path.Combine(backup.Venue, name), Path.Combine(target.Venue, name));
        }

        return RestoreOutcome.Restored;

        bool IsUnchanged(string name) => AreSame(Path.Combine(backup.Venue, name), Path.Combine(target.Venue, name));
    }
}
