using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Venues;

/// <summary>What is allowed in a venue, but may not be what its author meant.</summary>
internal static class VenueNotes
{
    public static List<string> On(Venue venue, string folder, DateTimeOffset now) =>
        [
            .. VenueFiles
                .FilesIn(folder)
                .Select(file => Path.GetRelativePath(folder, file))
                .Where(name => !VenueFiles.IsRead(name))
                .Order(StringComparer.Ordinal)
                .Select(name =>
                    $"{name} is not read. The YAML files of a venue are {VenueFiles.Settings[0]}, {VenueFiles.Scenes[0]} and {VenueFiles.Jobs[0]}."
                ),
            .. venue.Scenes.SelectMany(Skips),
            .. venue
                .Jobs.Where(job => !job.Schedule.IsEmpty && job.Schedule.NextAfter(now) is null)
                .Select(job => $"job {job.Name} has no start to come: its dates have passed, or fall on closed days."),
            .. venue
                .Jobs.Where(job =>
                    job.Schedule.NextAfter(now) is { } first
                    && job.Schedule.NextAfter(first) - first <= TimeSpan.FromHours(1)
                )
                .Select(job =>
                    $"job {job.Name} starts again within the hour. For once a day write minute, hour and three more fields, as in '30 8 * * *'."
                ),
            .. venue.TimeZone.Id is "EST" or "MST" or "HST"
                ?
                [
                    $"the time zone {venue.TimeZone.Id} has no summer time. If the venue has, write its zone as Region/City.",
                ]
                : (string[])[],
        ];

    private static IEnumerable<string> Skips(Scene scene) =>
        scene
            .Request.Parts.SelectMany(order => order.Skipped, (order, setting) => (order.Devices, Setting: setting))
            .GroupBy(skip => skip.Setting, skip => skip.Devices)
            .Select(skip =>
                $"scene {scene.Name} skips {skip.Key} on {Wording.AllOf(skip.SelectMany(devices => devices))}, where there is no such {(skip.Key.Contains('.') ? "cell filled in" : "setting")}."
            );
}
