using System.Data.Common;
using FleetControl.Domain.Venues;
using FleetControl.Storage;
using FleetControl.Venues.Copies;

namespace FleetControl.Application;

/// <summary>Keeps the running venue in the database, for a start at which the files are bad.</summary>
internal sealed class LastGoodVenue(string folder, VenueArchive archive)
{
    private VenueCopy? _latest;
    private VenueCopy? _unsaved;

    /// <returns>Null if none is stored, or it cannot be read.</returns>
    public async Task<Venue?> RestoreAsync()
    {
        if (await archive.FindLatestAsync() is not { } json)
        {
            return null;
        }

        _latest = VenueCopy.FromJson(json);
        return _latest.Restore(folder);
    }

    /// <param name="copy">Null if the files changed while they were copied. They are then read again anyway.</param>
    public Task KeepAsync(VenueCopy? copy)
    {
        if (copy is not null)
        {
            _latest = copy;
            _unsaved = copy;
        }

        return SaveIfUnsavedAsync();
    }

    /// <summary>A captured scene is in effect at once, even while another file is bad.</summary>
    public Task KeepScenesAsync() => KeepAsync(_latest is null ? null : VenueCopier.WithScenesOf(_latest, folder));

    public async Task SaveIfUnsavedAsync()
    {
        if (_unsaved is not { } copy)
        {
            return;
        }

        try
        {
            await archive.AddAsync(copy.ToJson());
            Interlocked.CompareExchange(ref _unsaved, null, copy);
        }
        catch (DbException)
        {
            // The watcher tries again at its next look. The health check reports the database.
        }
    }
}
