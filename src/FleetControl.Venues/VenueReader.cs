using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Dmx;
using FleetControl.Venues.Files;
using FleetControl.Venues.Jobs;
using FleetControl.Venues.Profiles;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues;

/// <summary>Reads and checks a venue folder in one pass. It opens no link.</summary>
internal static class VenueReader
{
    /// <param name="mayBeUnfinished">The venue is being set up, and may lack its settings and its devices.</param>
    /// <returns>Null if there is any problem.</returns>
    public static Venue? Read(string folder, Problems problems, bool mayBeUnfinished = false)
    {
        if (!Directory.Exists(folder))
        {
            problems.Add(
                new SourceLocation(folder),
                "There is no such folder. "
                    + "Give the folder that holds venue.yaml, "
                    + $"or make one in the browser with 'fleetctl setup {folder}', "
                    + $"or as files to edit with 'fleetctl init {folder}'."
            );
            return null;
        }

        var catalog = ProfileCatalog.Load(folder, problems);
        var settings = ReadSettings(folder, catalog, problems, mayBeUnfinished);
        var hasDeviceList = VenueFiles.FindAll(folder, VenueFiles.DeviceListFileNames).Any();
        var fleet = mayBeUnfinished && !hasDeviceList ? new Fleet([]) : ReadFleet(folder, catalog, settings, problems);
        var scenes = ReadScenes(folder, fleet, problems);

        var jobsFile = VenueFiles.Find(folder, VenueFiles.JobsFileNames, problems);
        var jobsRoot = ReadYaml(folder, jobsFile, problems);
        var jobs = new JobReader(settings, fleet, scenes, problems).Read(jobsRoot);
        var dmx = DmxReader.Read(settings.DmxBlock, new DmxCueReader(fleet, scenes, jobs, problems), problems);
        if (problems.Count > 0)
        {
            return null;
        }

        var isRehearsal = File.Exists(Path.Combine(folder, VenueFiles.RehearsalMarker));
        return new Venue(settings.Name, settings.TimeZone, fleet, scenes ?? [])
        {
            Circuits = settings.Circuits,
            Jobs = jobs,
            ClosedDays = settings.ClosedDays,
            Calendars = settings.Calendars,
            Osc = settings.Osc,
            Dmx = dmx,
            Mqtt = settings.Mqtt,
            Fingerprint = VenueFiles.ComputeFingerprint(folder),
            Thresholds = settings.Thresholds,

            // A rehearsal must not wake whoever is on call.
            Receivers = isRehearsal ? [] : settings.Receivers,
        };
    }

    private static VenueSettings ReadSettings(string folder, ProfileCatalog catalog, Problems problems, bool isOptional)
    {
        var fileName = isOptional
            ? VenueFiles.Find(folder, VenueFiles.SettingsFileNames, problems)
            : FindRequiredFile(folder, VenueFiles.SettingsFileNames, problems);
        var root = ReadYaml(folder, fileName, problems);
        return VenueSettingsReader.Read(root, new DirectoryInfo(folder).Name, catalog, problems);
    }

    private static Fleet ReadFleet(string folder, ProfileCatalog catalog, VenueSettings settings, Problems problems)
    {
        if (FindRequiredFile(folder, VenueFiles.DeviceListFileNames, problems) is not { } fileName)
        {
            return DeviceListReader.Unreadable;
        }

        return new DeviceListReader(fileName, catalog, settings, problems).Read(Path.Combine(folder, fileName));
    }

    /// <returns>No scenes if there is no file; null if there is one that could not be read.</returns>
    private static ImmutableArray<Scene>? ReadScenes(string folder, Fleet fleet, Problems problems)
    {
        if (VenueFiles.Find(folder, VenueFiles.ScenesFileNames, problems) is not { } fileName)
        {
            return ImmutableArray<Scene>.Empty;
        }

        if (ReadYaml(folder, fileName, problems) is not { } root)
        {
            return null;
        }

        return new SceneReader(fleet, problems).Read(root);
    }

    private static YamlNode? ReadYaml(string folder, string? fileName, Problems problems) =>
        fileName is null ? null : YamlFile.Read(Path.Combine(folder, fileName), fileName, problems);

    private static string? FindRequiredFile(string folder, string[] names, Problems problems)
    {
        var problemCountBefore = problems.Count;
        var fileName = VenueFiles.Find(folder, names, problems);
        var isAlreadyReported = problems.Count > problemCountBefore;
        if (fileName is null && !isAlreadyReported)
        {
            problems.Add(
                new SourceLocation(names[0]),
                $"The file is missing from {Path.GetFullPath(folder)}. "
                    + "'fleetctl setup DIR' makes it in the browser, and 'fleetctl init DIR' writes an example."
            );
        }

        return fileName;
    }
}
