using FleetControl.Application;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Host.Rehearsing;

/// <summary>A rehearsal beside the real venue leaves the cues, and their ports, to that one.</summary>
internal sealed class NoCueListener : ICueListener
{
    public Problem? Configure(Venue venue) => null;
}
