using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;
using FleetControl.Venues.Jobs;
using FleetControl.Venues.Profiles;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues;

/// <summary>Reads and checks a venue folder in one pass. It opens no link.</summary>
internal static class VenueReader
{
    /// <returns>Null if there is any problem.</returns>
    public static Venue? Read(string folder, Problems problems)
    {
        if (!Directory.Exists(folder))
        {
            problems.Add(
                new SourceLocation(folder),
                $"There is no such folder. Give the folder that holds venue.yaml, or make one with 'fleetctl init {folder}'."
            );
            return null;
        }

        var catalog = Catalog.Of(folder, problems);
        var settings = VenueSettings.Read(
            Yaml(Required(VenueFiles.Settings)),
            new DirectoryInfo(folder).Name,
            catalog,
            problems
        );
        var fleet =
            Required(VenueFiles.Devices) is { } list && Rows(Path.Combine(folder, list), list, problems) is { } rows
                ? new DeviceList(list, catalog, settings, problems).Read(rows)
                : DeviceList.Unreadable;
        var scenesFile = VenueFiles.Find(folder, VenueFiles.Scenes, problems);
        var scenesRoot = Yaml(scenesFile);
        var scenes = new SceneReader(fleet, problems).Read(scenesRoot);
        var jobs = new JobReader(
            settings,
            fleet,
            scenesFile is not null && scenesRoot is null ? null : scenes,
            problems
        ).Read(Yaml(VenueFiles.Find(folder, VenueFiles.Jobs, problems)));
        return problems.Count > 0
            ? null
            : new Venue(settings.Name, settings.TimeZone, fleet, scenes)
            {
                Circuits = settings.Circuits,
                Jobs = jobs,
                Osc = settings.Osc,
                Fingerprint = VenueFiles.FingerprintOf(folder),
                Thresholds = settings.Thresholds,

                // A rehearsal must not wake whoever is on call.
                Receivers = File.Exists(Path.Combine(folder, VenueFiles.RehearsalMarker)) ? [] : settings.Receivers,
            };

        YamlNode? Yaml(string? name) => name is null ? null : YamlFile.Read(Path.Combine(folder, name), name, problems);

        string? Required(string[] names)
        {
            var before = problems.Count;
            var name = VenueFiles.Find(folder, names, problems);
            if (name is null && problems.Count == before)
            {
                problems.Add(
                    new SourceLocation(names[0]),
                    $"The file is missing from {Path.GetFullPath(folder)}. 'fleetctl init DIR' writes an example."
                );
            }

            return name;
        }
    }

    private static IEnumerable<Row>? Rows(string path, string name, Problems problems) =>
        name.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
            ? TextFile.ReadBytes(path, new SourceLocation(name), problems) is { } bytes
                ? Workbook.Rows(
                    bytes,
                    name,
                    Columns.Score,
                    DeviceList.MostDevices + CsvFile.MostRowsAboveHeader,
                    problems
                )
                : null
            : TextFile.Read(path, new SourceLocation(name), problems) is { } text
                ? CsvFile.Rows(text, name, Columns.Score, problems)
                : null;
}
