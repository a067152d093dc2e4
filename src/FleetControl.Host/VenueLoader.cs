using FleetControl.Domain.Errors;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Venues;
using FleetControl.Venues;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host;

/// <summary>Reads a venue folder for a caller that cannot go on without it.</summary>
internal static class VenueLoader
{
    /// <exception cref="InputException">The files have problems. It lists them all.</exception>
    public static Venue Load(string folder) =>
        InputException.ThrowIfProblems(problems => VenueReader.Read(folder, problems))!;

    /// <summary>The built-in models and the folder's own, whatever state the rest of the venue is in.</summary>
    public static List<Profile> LoadProfiles(string folder) =>
        [.. InputException.ThrowIfProblems(problems => ProfileCatalog.Load(folder, problems)).Profiles];
}
