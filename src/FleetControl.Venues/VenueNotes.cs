using FleetControl.Domain;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Jobs;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues;

/// <summary>Notes on what is allowed in a venue, but may not be what its author meant.</summary>
internal static class VenueNotes
{
    public static List<string> Collect(Venue venue, string folder, DateTimeOffset now)
    {
        var notes = new List<string>();
        notes.AddRange(DescribeUnreadFiles(folder));
        notes.AddRange(venue.Scenes.SelectMany(DescribeSkippedSettings));
        notes.AddRange(new SelectorNotes(venue.Fleet, WrittenSelectors.Read(folder, venue.Fleet)).Collect());

        foreach (var job in venue.Jobs.Where(job => SkipsClosedDays(job.Schedule) && PowersOff(job.Plan)))
        {
            notes.Add(
                $"job {job.Name} powers devices off but skips closed days, so what is switched on then stays on. "
                    + "Give it 'when-closed: true', and no 'closed' of its own."
            );
        }

        foreach (var job in venue.Jobs.Where(job => HasNoStartLeft(job.Schedule, now)))
        {
            notes.Add($"job {job.Name} has no start to come: its dates have passed, or fall on closed days.");
        }

        notes.AddRange(venue.Fleet.Devices.Select(device => device.Note).OfType<string>());
        notes.AddRange(venue.Calendars.Select(DescribeClosingWords).OfType<string>());
        notes.AddRange(venue.Jobs.SelectMany(job => job.Notes));
        notes.AddRange(venue.Jobs.SelectMany(job => CronNotes.Collect(job, now)));

        if (venue.TimeZone.Id is "EST" or "MST" or "HST")
        {
            notes.Add(
                $"the time zone {venue.TimeZone.Id} has no summer time. "
                    + "If the venue has, write its zone as Region/City."
            );
        }

        return notes;
    }

    /// <summary>A mistyped "true" is such a word too, and would never close the venue.</summary>
    private static string? DescribeClosingWords(CalendarSource calendar) =>
        calendar.Closes?.Match is [var word]
            ? $"calendar {calendar.Name} closes the venue only for events that say {Wording.Quote(word)}. For all of its all-day events, write 'closed: true'."
            : null;

    private static IEnumerable<string> DescribeUnreadFiles(string folder)
    {
        var names = VenueFiles.EnumerateFiles(folder).Select(path => Path.GetRelativePath(folder, path));
        var unreadNames = names.Where(name => !VenueFiles.IsRead(name)).Order(StringComparer.Ordinal);
        var yamlNames =
            $"{VenueFiles.SettingsFileNames[0]}, {VenueFiles.ScenesFileNames[0]} and {VenueFiles.JobsFileNames[0]}";
        return unreadNames.Select(name => $"{name} is not read. The YAML files of a venue are {yamlNames}.");
    }

    private static IEnumerable<string> DescribeSkippedSettings(Scene scene)
    {
        var parts = scene.Request.Parts;
        var skippedSettings = parts.SelectMany(part => part.Skipped).Distinct();
        foreach (var setting in skippedSettings)
        {
            var ids = parts.Where(part => part.Skipped.Contains(setting)).SelectMany(part => part.Devices);

            // A name such as input.main is a column of the device list.
            var missing = setting.Contains('.') ? "cell filled in" : "setting";
            yield return $"scene {scene.Name} skips {setting} on {Wording.AllOf(ids)}, "
                + $"where there is no such {missing}.";
        }
    }

    private static bool SkipsClosedDays(Schedule schedule) => !schedule.Crons.IsEmpty && schedule.HasClosedDays;

    private static bool PowersOff(JobPlan plan) =>
        plan
            .Steps.SelectMany(step => step.Parts)
            .Any(part => part.Settings.GetValueOrDefault(Names.Power) == Value.Off);

    /// <summary>A cron line that has no start gets a note of its own.</summary>
    private static bool HasNoStartLeft(Schedule schedule, DateTimeOffset now) =>
        !schedule.Dates.IsEmpty && schedule.Triggers.IsEmpty && schedule.NextStartAfter(now) is null;
}
