using System.Data.Common;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Storage;
using FleetControl.Venues;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>
/// The latest revision counts. A folder adds the next one only if it was edited from the latest. Otherwise it follows.
/// </summary>
internal sealed class NodeKeeper(VenueFolders folders, string node, RevisionStore store, SetAsideFiles setAside)
    : IRevisionKeeper,
        IDisposable
{
    private readonly FolderBaseFiles _bases = new(folders, node);
    private readonly string _lockPath = Path.Combine(folders.Venue, ".revision.lock");
    private readonly SemaphoreSlim _oneAtATime = new(1);

    private volatile string? _goodStamp;
    private Look? _lastLook;

    public void NoteGood(VenueDraft files) => _goodStamp = files.Stamp;

    public async Task<bool> SyncAsync()
    {
        var look = new Look(await store.FindLatestAsync(), VenueFiles.GetChangeStamp(folders.Venue), _goodStamp);
        if (look == _lastLook || !Directory.Exists(folders.Venue))
        {
            return false;
        }

        var isChanged = await InTurnAsync(ReconcileAsync);
        _lastLook = look;
        return isChanged;
    }

    public async Task<bool> TrySaveAsync(VenueDraft original, VenueDraft edited, RevisionNote note)
    {
        try
        {
            return await InTurnAsync(() => TryShareAndWriteAsync(original, edited, note));
        }
        catch (DbException failure)
        {
            throw new UnavailableException(
                $"The edit is not saved, as the cluster's database cannot be used: {failure.Message} "
                    + "Save again when it is back."
            );
        }
    }

    public void Dispose() => _oneAtATime.Dispose();

    private async Task<bool> InTurnAsync(Func<Task<bool>> work)
    {
        await _oneAtATime.WaitAsync();
        try
        {
            using var turn = await FolderLock.TakeAsync(_lockPath);
            return await work();
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    private async Task<bool> TryShareAndWriteAsync(VenueDraft original, VenueDraft edited, RevisionNote note)
    {
        var latest = await store.FindLatestAsync();
        var known = _bases.Read();
        var isBehind = latest is not null && known?.IsOf(latest) != true;
        if (isBehind || VenueFiles.GetChangeStamp(folders.Venue) != original.Stamp)
        {
            return false;
        }

        EnsureWritable();
        if (await store.TryAddAsync(latest, edited, note) is not { } added)
        {
            return false;
        }

        try
        {
            edited.Save(original);
        }
        catch (Exception failure) when (failure is UnavailableException or ConflictException)
        {
            throw new UnavailableException(
                $"The edit is revision {added.Number} of the cluster, but not yet in the folder of {node}. "
                    + "Close its files in other programs, and let the server write to it. It then follows."
            );
        }

        _bases.Write(added, RevisionKey.HashOf(edited), known?.IsWhole ?? true);
        return true;
    }

    /// <summary>Nodes that share a read-only folder would be behind such a revision for good.</summary>
    private void EnsureWritable()
    {
        try
        {
            File.Create(Path.Combine(folders.Venue, ".revision.probe"), bufferSize: 1, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException(
                $"The edit could not be saved: {failure.Message} Let the server write to the venue folder.",
                failure
            );
        }
    }

    /// <returns>True if the folder was changed.</returns>
    private async Task<bool> ReconcileAsync()
    {
        var files = VenueDraft.Load(folders.Venue);
        var latest = await store.FindLatestAsync();
        var known = _bases.Read();
        if (latest is null)
        {
            await ShareIfGoodAsync(files, latest, isWhole: true);
            return false;
        }

        var hash = RevisionKey.HashOf(files);

        // While the node runs, an empty folder is more likely one that is being filled by hand.
        var startsEmpty = files.Files.IsEmpty && _goodStamp is null;
        if (known?.IsOf(latest) != true || startsEmpty)
        {
            var isChanged = await FollowAsync(files, latest, known);
            if (isChanged)
            {
                return true;
            }

            known = _bases.Read()!;
        }

        // After a change of the certificate, a new node could otherwise not open the latest revision.
        var needsNewSeal = store.Keys.AreShared && known.IsWhole && latest.KeyId != store.Keys.Current.Id;
        var isEdited = known.Hash != hash && !store.Holds(latest, files);
        if (isEdited || needsNewSeal)
        {
            await ShareIfGoodAsync(files, latest, known.IsWhole);
        }

        return false;
    }

    /// <summary>If another node is first, the next look finds its revision.</summary>
    private async Task ShareIfGoodAsync(VenueDraft files, Revision? latest, bool isWhole)
    {
        var isGood = files.Stamp == _goodStamp && VenueFiles.GetChangeStamp(folders.Venue) == files.Stamp;
        var note = RevisionNote.ByHand with { By = $"{RevisionNote.ByHand.By} on {node}" };
        if (isGood && await store.TryAddAsync(latest, files, note) is { } added)
        {
            _bases.Write(added, RevisionKey.HashOf(files), isWhole);
        }
    }

    private async Task<bool> FollowAsync(VenueDraft files, Revision latest, FolderBase? known)
    {
        var wanted = await store.OpenAsync(latest, files)
            ?? throw new UnavailableException($"Revision {latest.Number} cannot be opened with the key of {node}.");
        var isChanged = !wanted.Draft.HasSameFilesAs(files);
        if (isChanged)
        {
            var isMadeFromCopy = known is { IsWhole: false } && known.Hash == RevisionKey.HashOf(files);
            if (!isMadeFromCopy && !await store.IsKeptAsync(files))
            {
                setAside.Keep(files);
            }

            wanted.Draft.Save(files);
        }

        var isStillWhole = !isChanged && (known?.IsWhole ?? true);
        _bases.Write(latest, RevisionKey.HashOf(wanted.Draft), wanted.IsExact || isStillWhole);
        return isChanged;
    }

    /// <summary>All that a reconciliation depends on.</summary>
    private sealed record Look(Revision? Latest, string Stamp, string? GoodStamp);
}
