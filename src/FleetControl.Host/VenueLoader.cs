using FleetControl.Domain.Errors;
using FleetControl.Domain.Venues;
using FleetControl.Venues;

namespace FleetControl.Host;

/// <summary>Reads a venue folder for a caller that cannot go on without it.</summary>
internal static class VenueLoader
{
    /// <exception cref="InputException">The files have problems. It lists them all.</exception>
    public static Venue Load(string folder) =>
        InputException.ThrowIfProblems(problems => VenueReader.Read(folder, problems))!;
}
