using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Application;

/// <summary>A way in for cues that the venue's files configure, such as OSC.</summary>
internal interface ICueListener
{
    /// <summary>Listens where this venue says, or nowhere. If it cannot, it goes on listening where it did.</summary>
    /// <returns>Why it cannot.</returns>
    Problem? Configure(Venue next);
}
