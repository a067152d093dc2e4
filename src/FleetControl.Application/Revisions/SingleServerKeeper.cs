using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>The folder always counts. Its good states wait in memory while the database is away.</summary>
internal sealed class SingleServerKeeper(RevisionStore store) : IRevisionKeeper, IDisposable
{
    private const int MaxWaiting = 20;

    private readonly List<GoodState> _waiting = [];
    private readonly Lock _lock = new();
    private readonly SemaphoreSlim _storing = new(1);

    public void NoteGood(VenueDraft files)
    {
        lock (_lock)
        {
            Enqueue(new GoodState(files, RevisionNote.ByHand));
        }
    }

    public async Task<bool> SyncAsync()
    {
        await _storing.WaitAsync();
        try
        {
            while (FindOldest() is { } state)
            {
                await StoreAsync(state);
            }

            return false;
        }
        finally
        {
            _storing.Release();
        }
    }

    public Task<bool> TrySaveAsync(VenueDraft original, VenueDraft edited, RevisionNote note)
    {
        // Under the lock, the watcher cannot take the edit for one by hand.
        lock (_lock)
        {
            edited.Save(original);
            Enqueue(new GoodState(edited, note));
        }

        return Task.FromResult(true);
    }

    public void Dispose() => _storing.Dispose();

    private void Enqueue(GoodState state)
    {
        if (_waiting.Count > 0 && _waiting[^1].Files.HasSameFilesAs(state.Files))
        {
            return;
        }

        if (_waiting.Count == MaxWaiting)
        {
            _waiting.RemoveAt(0);
        }

        _waiting.Add(state);
    }

    private GoodState? FindOldest()
    {
        lock (_lock)
        {
            return _waiting.FirstOrDefault();
        }
    }

    private async Task StoreAsync(GoodState state)
    {
        var latest = await store.FindLatestAsync();
        var isStored = latest is not null && store.Holds(latest, state.Files);
        if (isStored || await store.TryAddAsync(latest, state.Files, state.Note) is not null)
        {
            lock (_lock)
            {
                _waiting.Remove(state);
            }
        }
    }

    private sealed record GoodState(VenueDraft Files, RevisionNote Note);
}
