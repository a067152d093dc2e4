using FleetControl.Domain.Text;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>Finds each <c>${NAME}</c> that a venue's files would take from the server's environment.</summary>
internal static class EnvironmentReferences
{
    public static HashSet<string> Find(VenueDraft draft) =>
        [.. FindSettings(draft).Concat(FindPasswords(draft)).Where(Secrets.IsReference)];

    private static IEnumerable<string> FindSettings(VenueDraft draft)
    {
        var root = YamlEntries.Read(draft, VenueFiles.SettingsFileNames, new Problems());
        return root is null ? [] : FindScalars(root);
    }

    private static IEnumerable<string> FindScalars(YamlNode node) =>
        node switch
        {
            YamlNode.Map map => map.Entries.SelectMany(entry => FindScalars(entry.Value)),
            YamlNode.List list => list.Items.SelectMany(FindScalars),
            _ => [((YamlNode.Scalar)node).Text],
        };

    private static IEnumerable<string> FindPasswords(VenueDraft draft)
    {
        var name = draft.NameOf(VenueFiles.DeviceListFileNames);
        if (!draft.Files.TryGetValue(name, out var bytes) || DeviceTable.Read(bytes, name) is not { } table)
        {
            return [];
        }

        return table.Rows.Select(row => table.Header.GetCell(row, ColumnNames.Password)).OfType<string>();
    }
}
