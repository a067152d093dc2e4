using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>Reads and changes the entries at the top level of one of a draft's YAML files.</summary>
internal static class YamlEntries
{
    /// <param name="names">One of the lists of <see cref="VenueFiles"/>.</param>
    /// <returns>An empty map if there is no such file; null if a problem has been reported.</returns>
    public static YamlNode.Map? Read(VenueDraft draft, string[] names, Problems problems)
    {
        var fileName = draft.NameOf(names);
        var location = new SourceLocation(fileName);
        var text = TextFile.Decode(draft.Find(names) ?? [], location, problems);
        if (text is null || YamlFile.Parse(text, fileName, problems) is not { } root)
        {
            return null;
        }

        return new YamlNode.Map(location, YamlFields.ReadEntries(root, fileName, problems));
    }

    /// <exception cref="InputException">The file is not YAML.</exception>
    public static YamlNode.Map Read(VenueDraft draft, string[] names) =>
        InputException.ThrowIfProblems(problems => Read(draft, names, problems))!;

    /// <summary>Puts an entry in the place of the one of a name, or at the end if there is none.</summary>
    /// <param name="entry">Null to remove it. Another key renames it.</param>
    /// <exception cref="InputException">The file cannot be edited.</exception>
    public static VenueDraft Set(VenueDraft draft, string[] names, string name, YamlEntry? entry)
    {
        var root = Read(draft, names);
        var present = root.Entries.FirstOrDefault(own => own.Key.Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        var entries = (present, entry) switch
        {
            (null, null) => root.Entries,
            (null, _) => root.Entries.Add(entry),
            (_, null) => root.Entries.Remove(present),
            _ => root.Entries.Replace(present, entry),
        };
        var wanted = root with { Entries = entries };
        if (wanted.SaysSameAs(root))
        {
            return draft;
        }

        var fileName = draft.NameOf(names);
        var file = draft.Find(names) is { } bytes ? EncodedText.FromBytes(bytes) : EncodedText.Empty;
        var text = YamlEditor.Edit(file.Text, wanted) ?? throw CannotEdit(present?.Key.Location ?? root.Location, name);
        return draft.WithFile(fileName, (file with { Text = text }).ToBytes());
    }

    private static InputException CannotEdit(SourceLocation location, string name) =>
        new([
            new Problem(
                location,
                $"{Wording.Quote(name)} cannot be changed from here without harm to the rest of the file, "
                    + "as when another entry refers to it with '*'. Change it in the file."
            ),
        ]);
}
