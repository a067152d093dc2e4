using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>The steps of jobs and the cues of a desk that recall a scene, for when it is renamed or removed.</summary>
internal static class SceneReferences
{
    private const string StepKey = "recall";
    private const string CueKey = "scene";

    public static VenueDraft Rename(VenueDraft draft, string scene, YamlNode.Scalar newName)
    {
        var reference = new NameReference(StepKey, scene);
        foreach (var job in YamlEntries.Read(draft, VenueFiles.JobsFileNames).Entries)
        {
            var renamed = job with { Value = reference.Replace(job.Value, newName) };
            draft = YamlEntries.Set(draft, VenueFiles.JobsFileNames, job.Key.Text, renamed);
        }

        return DeskReferences.Rename(draft, new NameReference(CueKey, scene), newName);
    }

    /// <exception cref="InputException">A job or a desk recalls it.</exception>
    public static void EnsureUnused(VenueDraft draft, string scene)
    {
        var reference = new NameReference(StepKey, scene);
        var jobs = YamlEntries.Read(draft, VenueFiles.JobsFileNames).Entries;
        if (jobs.FirstOrDefault(job => reference.IsIn(job.Value)) is { } user)
        {
            var message =
                $"The job {Wording.Quote(user.Key.Text)} recalls the scene {Wording.Quote(scene)}. "
                + "Change or remove that job first.";
            throw new InputException([new Problem(user.Key.Location, message)]);
        }

        DeskReferences.EnsureUnused(draft, new NameReference(CueKey, scene));
    }
}
