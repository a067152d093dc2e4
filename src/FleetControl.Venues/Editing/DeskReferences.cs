using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>The cues of a lighting desk that name a scene or a job, for when it is renamed or removed.</summary>
internal static class DeskReferences
{
    private const string BlockKey = "dmx";

    public static NameReference ToJob(string name) => new("job", name);

    public static VenueDraft Rename(VenueDraft draft, NameReference reference, YamlNode.Scalar newName)
    {
        if (FindBlock(draft) is not { } block)
        {
            return draft;
        }

        var renamed = block with { Value = reference.Replace(block.Value, newName) };
        return YamlEntries.Set(draft, VenueFiles.SettingsFileNames, BlockKey, renamed);
    }

    /// <exception cref="InputException">A cue names it.</exception>
    public static void EnsureUnused(VenueDraft draft, NameReference reference)
    {
        var cues = (FindBlock(draft)?.Value as YamlNode.Map)?["cues"]?.AsItems() ?? [];
        if (cues.FirstOrDefault(reference.IsIn) is not { } cue)
        {
            return;
        }

        var message =
            $"A cue of the lighting desk fires the {reference.Key} {Wording.Quote(reference.Name)}. "
            + "Change or remove that cue first, under Set-up, Connections.";
        throw new InputException([new Problem(cue.Location, message)]);
    }

    private static YamlEntry? FindBlock(VenueDraft draft) =>
        YamlEntries
            .Read(draft, VenueFiles.SettingsFileNames)
            .Entries.FirstOrDefault(entry => entry.Key.Text.Equals(BlockKey, StringComparison.OrdinalIgnoreCase));
}
