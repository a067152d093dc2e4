using FleetControl.Actors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Application;

/// <summary>Configures every way in, or none.</summary>
internal sealed class CueListeners(IEnumerable<ICueListener> listeners, VenueSource venue)
{
    /// <returns>Why one cannot listen where this venue says. All then go on as they did.</returns>
    public Problem? Configure(Venue next)
    {
        var configured = new List<ICueListener>();
        foreach (var listener in listeners)
        {
            if (listener.Configure(next) is { } problem)
            {
                configured.ForEach(earlier => earlier.Configure(venue.Current));
                return problem;
            }

            configured.Add(listener);
        }

        return null;
    }
}
