using System.Text.Json.Nodes;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Application.Editing;

/// <summary>An entry as it is in its file. A setting's secrets are masked.</summary>
/// <param name="Body">Null if there is none.</param>
internal sealed record Entry(EntryKind Kind, string Name, JsonNode? Body, string Version);

/// <summary>A change of one entry.</summary>
/// <param name="Body">Null to remove it.</param>
/// <param name="ExpectedVersion">Null to overwrite whatever is there.</param>
internal sealed record EntryChange(EntryKind Kind, string Name, JsonNode? Body, string? ExpectedVersion = null)
{
    public string NewName { get; init; } = Name;
}

/// <summary>Reads and edits scenes, jobs and the keys of venue.yaml, each as the JSON form of its entry.</summary>
internal sealed class EntryEdits(VenueEditor editor)
{
    public static IReadOnlyList<string> TimeZoneNames => field ??= [.. TimeZones.Names.Order(StringComparer.Ordinal)];

    public Entry Find(EntryKind kind, string name) => Find(editor.Load(), kind, name);

    /// <exception cref="InputException">There is none.</exception>
    public Entry Get(EntryKind kind, string name)
    {
        var draft = editor.Load();
        var entry = Find(draft, kind, name);
        if (entry.Version != EntryVersion.Absent)
        {
            return entry;
        }

        var names = YamlEntries.Read(draft, FileOf(kind)).Entries.Select(known => known.Key.Text);
        throw InputException.NotFound(Wording.Word(kind), name, names);
    }

    public EditCheck Check(params IReadOnlyList<EntryChange> changes) =>
        editor.Check(draft => changes.Aggregate(draft, Apply));

    /// <summary>Saves all of the changes, or none.</summary>
    public Task SaveAsync(Caller by, params IReadOnlyList<EntryChange> changes) =>
        editor.SaveAsync(string.Join(", ", changes.Select(Describe)), by, draft => changes.Aggregate(draft, Apply));

    private static string[] FileOf(EntryKind kind) =>
        kind switch
        {
            EntryKind.Scene => VenueFiles.ScenesFileNames,
            EntryKind.Job => VenueFiles.JobsFileNames,
            _ => VenueFiles.SettingsFileNames,
        };

    private static string Describe(EntryChange change)
    {
        var verb = change.Body is null ? "remove" : "save";
        return $"{verb} the {Wording.Word(change.Kind)} {change.NewName}";
    }

    private static string Mention(EntryKind kind, string name) => $"the {Wording.Word(kind)} {Wording.Quote(name)}";

    private static Entry Find(VenueDraft draft, EntryKind kind, string name)
    {
        var node = YamlEntries.Read(draft, FileOf(kind))[YamlJson.ToScalar(name).Text];
        var shown = node is not null && kind == EntryKind.Setting ? SecretMask.Hide(name, node) : node;
        var body = shown is null ? null : YamlJson.ToJson(shown);
        return new Entry(kind, name, body, EntryVersion.Of(shown?.ToCanonicalText()));
    }

    private static VenueDraft Apply(VenueDraft draft, EntryChange change)
    {
        var name = YamlJson.ToScalar(change.Name).Text;
        var newKey = YamlJson.ToScalar(change.NewName);
        EntryVersion.Require(
            change.ExpectedVersion,
            Find(draft, change.Kind, name).Version,
            Mention(change.Kind, name)
        );
        if (!newKey.Text.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            var taken = Find(draft, change.Kind, newKey.Text);
            EntryVersion.Require(EntryVersion.Absent, taken.Version, Mention(change.Kind, newKey.Text));
            draft = change.Kind == EntryKind.Scene ? SceneReferences.Rename(draft, name, newKey) : draft;
            if (change.Kind == EntryKind.Job)
            {
                draft = DeskReferences.Rename(draft, DeskReferences.ToJob(name), newKey);
            }
        }

        if (change is { Kind: EntryKind.Job, Body: null })
        {
            DeskReferences.EnsureUnused(draft, DeskReferences.ToJob(name));
        }

        if (change is { Kind: EntryKind.Scene, Body: null })
        {
            SceneReferences.EnsureUnused(draft, name);
        }

        var file = FileOf(change.Kind);
        if (change.Body is null)
        {
            return YamlEntries.Set(draft, file, name, entry: null);
        }

        var value = YamlJson.ToYaml(change.Body);
        if (change.Kind == EntryKind.Setting)
        {
            value = SecretMask.Restore(name, value, YamlEntries.Read(draft, file)[name]);
        }

        return YamlEntries.Set(draft, file, name, new YamlEntry(newKey, value));
    }
}
