using System.Globalization;
using System.Text;
using CsvHelper;
using FleetControl.Domain.Text;
using FleetControl.Venues.Calendars;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Copies;

/// <summary>
/// Makes files of a <see cref="VenueCopy"/>, for when the exact ones cannot be had. A present file that says the same
/// stays as it is. The others lose their comments, and take their secrets from the present files.
/// </summary>
internal static class CopyUnpacker
{
    private const string AlertsKey = "alerts";

    /// <summary>A password belongs to where it is sent.</summary>
    private static readonly string[] LoginColumns =
    [
        ColumnNames.Link,
        ColumnNames.Host,
        ColumnNames.Port,
        ColumnNames.Address,
        ColumnNames.User,
    ];

    public static VenueDraft Unpack(VenueCopy copy, VenueDraft present)
    {
        var presentCopy = VenueCopier.Copy(present);
        var files = new Dictionary<string, byte[]>();
        foreach (var (name, text) in copy.Files)
        {
            var presentName = present.NameOf(VenueFiles.NamesOf(name));
            if (presentCopy is not null && SaysSame(name, copy, presentCopy))
            {
                files[presentName] = present.Files[presentName];
            }
            else if (VenueFiles.IsYaml(name))
            {
                files[presentName] = WriteYaml(name, text, copy, present);
            }
            else
            {
                files[name] = WriteDeviceList(name, text, copy, present);
            }
        }

        return present.WithOnly(files);
    }

    private static bool SaysSame(string name, VenueCopy one, VenueCopy other)
    {
        if (one.Files[name] != other.Files.GetValueOrDefault(name))
        {
            return false;
        }

        if (name == VenueFiles.SettingsFileNames[0])
        {
            return one.Alerts == other.Alerts;
        }

        return VenueFiles.IsYaml(name) || one.PasswordReferences.SequenceEqual(other.PasswordReferences);
    }

    private static byte[] WriteYaml(string name, string text, VenueCopy copy, VenueDraft present)
    {
        var root = YamlFile.Parse(text, name, new Problems())!;
        if (name == VenueFiles.SettingsFileNames[0] && root is YamlNode.Map settings)
        {
            var presentSettings = YamlEntries.Read(present, VenueFiles.SettingsFileNames, new Problems());
            settings = CalendarSecrets.Merge(settings, presentSettings);
            settings = BrokerRecovery.WithPassword(settings, presentSettings);
            root = WithReceivers(settings, copy, present);
        }

        return Encoding.UTF8.GetBytes(string.Join('\n', YamlOutline.ToLines(root)) + "\n");
    }

    /// <summary>The copy lacks every receiver that has a secret, so the present ones count if there are any.</summary>
    private static YamlNode.Map WithReceivers(YamlNode.Map settings, VenueCopy copy, VenueDraft present)
    {
        var ignored = new Problems();
        var alerts = YamlEntries.Read(present, VenueFiles.SettingsFileNames, ignored)?[AlertsKey]
            ?? YamlFile.Parse(copy.Alerts, AlertsKey, ignored);
        if (alerts is not YamlNode.Map { Entries.IsEmpty: false })
        {
            return settings;
        }

        var entry = new YamlEntry(new YamlNode.Scalar(settings.Location, AlertsKey), alerts);
        return settings with { Entries = settings.Entries.Add(entry) };
    }

    private static byte[] WriteDeviceList(string name, string text, VenueCopy copy, VenueDraft present)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        if (DeviceTable.Read(bytes, name) is not { } table)
        {
            return bytes;
        }

        var passwords = FindPasswords(present);
        var titles = CsvFile.ReadRows(text, name, ColumnNames.CountKnown, new Problems()).First().Cells;
        using var written = new StringWriter();
        using var csv = new CsvWriter(written, CultureInfo.InvariantCulture);
        VenueCopier.WriteRow(csv, [.. titles, ColumnNames.Password]);
        foreach (var row in table.Rows)
        {
            var reference = copy.PasswordReferences.GetValueOrDefault(table.Header.GetCell(row, ColumnNames.Id) ?? "");
            var candidates = passwords[LoginOf(table, row)].Distinct().ToList();
            var password = candidates.Count == 1 ? candidates[0] : null;
            VenueCopier.WriteRow(csv, [.. row.Cells, reference ?? password]);
        }

        csv.Flush();
        return Encoding.UTF8.GetBytes(written.ToString());
    }

    private static ILookup<string, string?> FindPasswords(VenueDraft present)
    {
        var name = present.NameOf(VenueFiles.DeviceListFileNames);
        var table = present.Files.TryGetValue(name, out var bytes) ? DeviceTable.Read(bytes, name) : null;
        var rows = table is { IsPasswordAmbiguous: false } ? table.Rows : [];
        return rows.ToLookup(row => LoginOf(table!, row), row => table!.Header.GetCell(row, ColumnNames.Password));
    }

    /// <summary>A host beside a link is not used, and not copied.</summary>
    private static string LoginOf(DeviceTable table, Row row)
    {
        var hasLink = table.Header.GetCell(row, ColumnNames.Link) is not null;
        var columns = LoginColumns.Where(column => column != ColumnNames.Host || !hasLink);
        return string.Join('\n', columns.Select(column => table.Header.GetCell(row, column)));
    }
}
