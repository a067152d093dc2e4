using FleetControl.Domain.Venues;

namespace FleetControl.Actors;

/// <summary>The venue that is running now.</summary>
internal sealed class VenueSource(string folder, Venue venue)
{
    private readonly Lock _lock = new();
    private volatile Venue _current = venue;

    public string Folder { get; } = folder;

    public Venue Current => _current;

    /// <summary>One update at a time, so that two writers of the folder cannot lose each other's work.</summary>
    public void Update(Func<Venue, Venue> update)
    {
        lock (_lock)
        {
            _current = update(_current);
        }
    }
}
