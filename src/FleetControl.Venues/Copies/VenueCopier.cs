using System.Globalization;
using CsvHelper;
using FleetControl.Domain.Text;
using FleetControl.Venues.Calendars;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Copies;

/// <summary>Makes the <see cref="VenueCopy"/> of a folder that has been found good.</summary>
internal static class VenueCopier
{
    /// <param name="stamp">The folder's stamp from before it was found good.</param>
    /// <returns>Null if the files have changed since.</returns>
    public static VenueCopy? Copy(string folder, string venueName, string stamp)
    {
        try
        {
            var copy = CopyFiles(folder, venueName);
            return VenueFiles.GetChangeStamp(folder) == stamp ? copy : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <returns>Null if it lacks its settings or its device list, or they cannot be read.</returns>
    public static VenueCopy? Copy(VenueDraft draft) =>
        draft.ReadAsFolder(folder => CopyFiles(folder, new DirectoryInfo(draft.Folder).Name));

    /// <summary>Takes the folder's scenes into a copy, whatever state its other files are in.</summary>
    /// <returns>Null if they do not go with the rest of the copy.</returns>
    public static VenueCopy? WithScenesOf(VenueCopy copy, string folder)
    {
        var problems = new Problems();
        var files = new SortedDictionary<string, string>(copy.Files);
        AddYaml(files, folder, VenueFiles.ScenesFileNames, problems);
        var updated = copy with { Files = files };
        return problems.Count == 0 && updated.Restore(folder) is not null ? updated : null;
    }

    private static VenueCopy? CopyFiles(string folder, string venueName)
    {
        var problems = new Problems();
        var settings = ReadYaml(folder, VenueFiles.SettingsFileNames, problems) as YamlNode.Map;
        var listName = VenueFiles.Find(folder, VenueFiles.DeviceListFileNames, problems);
        var list = listName is null ? null : DeviceTable.Read(Path.Combine(folder, listName));
        if (settings is null || list is null)
        {
            return null;
        }

        var files = new SortedDictionary<string, string>
        {
            [VenueFiles.SettingsFileNames[0]] = YamlText.Write(
                BrokerRecovery.WithoutPassword(ReceiverRecovery.WithoutAlerts(CalendarSecrets.StripAll(settings)))
            ),
            [VenueFiles.DeviceListFileNames[0]] = WriteWithoutPasswords(list),
        };
        AddYaml(files, folder, VenueFiles.ScenesFileNames, problems);
        AddYaml(files, folder, VenueFiles.JobsFileNames, problems);
        AddProfiles(files, folder, problems);

        var alerts = YamlText.Write(ReceiverRecovery.AlertsWithoutSecrets(settings));
        return problems.Count == 0 ? new VenueCopy(venueName, files, FindPasswordReferences(list), alerts) : null;
    }

    private static YamlNode? ReadYaml(string folder, string[] names, Problems problems)
    {
        var name = VenueFiles.Find(folder, names, problems);
        return name is null ? null : YamlFile.Read(Path.Combine(folder, name), name, problems);
    }

    private static void AddYaml(
        SortedDictionary<string, string> files,
        string folder,
        string[] names,
        Problems problems
    )
    {
        if (ReadYaml(folder, names, problems) is { } root)
        {
            files[names[0]] = YamlText.Write(root);
        }
    }

    private static void AddProfiles(SortedDictionary<string, string> files, string folder, Problems problems)
    {
        var profilesFolder = Path.Combine(folder, ProfileCatalog.Folder);
        if (!Directory.Exists(profilesFolder))
        {
            return;
        }

        foreach (var path in Directory.GetFiles(profilesFolder).Where(VenueFiles.IsYaml))
        {
            var name = $"{ProfileCatalog.Folder}/{Path.GetFileName(path)}";
            if (YamlFile.Read(path, name, problems) is { } root)
            {
                files[name] = YamlText.Write(root);
            }
        }
    }

    private static string WriteWithoutPasswords(DeviceTable list)
    {
        var inputColumns = list.Header.InputNames.Select(name => ColumnNames.InputPrefix + name);
        var columns = ColumnNames
            .All.Where(column => list.Rows.Exists(row => GetCopiedCell(list, row, column) is not null))
            .Concat(inputColumns)
            .ToList();

        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        WriteRow(csv, columns);
        foreach (var row in list.Rows)
        {
            WriteRow(csv, columns.Select(column => GetCopiedCell(list, row, column)));
        }

        csv.Flush();
        return text.ToString();
    }

    /// <summary>A host beside a link is never checked, so it could be an address with a login in it.</summary>
    private static string? GetCopiedCell(DeviceTable list, Row row, string column)
    {
        var isUnusedHost = column == ColumnNames.Host && list.Header.GetCell(row, ColumnNames.Link) is not null;
        return column == ColumnNames.Password || isUnusedHost ? null : list.Header.GetCell(row, column);
    }

    public static void WriteRow(CsvWriter csv, IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell);
        }

        csv.NextRecord();
    }

    private static SortedDictionary<string, string> FindPasswordReferences(DeviceTable list)
    {
        var references = new SortedDictionary<string, string>();
        foreach (var row in list.Rows)
        {
            var id = list.Header.GetCell(row, ColumnNames.Id);
            var password = list.Header.GetCell(row, ColumnNames.Password);
            if (id is not null && password is not null && Secrets.IsReference(password))
            {
                references[id] = password;
            }
        }

        return references;
    }
}
