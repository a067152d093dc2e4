using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>The steps of jobs that recall a scene, for when it is renamed or removed.</summary>
internal static class SceneReferences
{
    private const string RecallKey = "recall";

    public static VenueDraft Rename(VenueDraft draft, string scene, YamlNode.Scalar newName)
    {
        foreach (var job in YamlEntries.Read(draft, VenueFiles.JobsFileNames).Entries)
        {
            var renamed = job with { Value = Replace(job.Value, scene, newName) };
            draft = YamlEntries.Set(draft, VenueFiles.JobsFileNames, job.Key.Text, renamed);
        }

        return draft;
    }

    /// <exception cref="InputException">A job recalls it.</exception>
    public static void EnsureUnused(VenueDraft draft, string scene)
    {
        var blank = YamlJson.ToScalar("");
        var jobs = YamlEntries.Read(draft, VenueFiles.JobsFileNames).Entries;
        if (jobs.FirstOrDefault(job => !Replace(job.Value, scene, blank).SaysSameAs(job.Value)) is { } user)
        {
            var message =
                $"The job {Wording.Quote(user.Key.Text)} recalls the scene {Wording.Quote(scene)}. "
                + "Change or remove that job first.";
            throw new InputException([new Problem(user.Key.Location, message)]);
        }
    }

    private static YamlNode Replace(YamlNode node, string scene, YamlNode.Scalar newName) =>
        node switch
        {
            YamlNode.Map map => map with { Entries = [.. map.Entries.Select(entry => Replace(entry, scene, newName))] },
            YamlNode.List list => list with { Items = [.. list.Items.Select(item => Replace(item, scene, newName))] },
            _ => node,
        };

    private static YamlEntry Replace(YamlEntry entry, string scene, YamlNode.Scalar newName)
    {
        var recallsIt =
            entry.Key.Text.Equals(RecallKey, StringComparison.OrdinalIgnoreCase)
            && entry.Value is YamlNode.Scalar name
            && name.Text.Equals(scene, StringComparison.OrdinalIgnoreCase);
        return entry with { Value = recallsIt ? newName : Replace(entry.Value, scene, newName) };
    }
}
