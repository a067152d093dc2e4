using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Backups;

/// <summary>
/// Takes the secrets out of a venue's files, and puts those of another venue back in. The two files that can hold one
/// are written anew from their values, so that none is left in a comment or an unknown column either.
/// </summary>
internal static class SecretFreeVenue
{
    private static readonly string SettingsName = VenueFiles.SettingsFileNames[0];
    private static readonly string ListName = VenueFiles.DeviceListFileNames[0];

    /// <exception cref="ConflictException">A file has a problem, so a password could be anywhere in it.</exception>
    public static ImmutableSortedDictionary<string, byte[]> Strip(VenueDraft venue)
    {
        var problems = new Problems();
        if (venue.Check(problems, mayBeUnfinished: true) is null)
        {
            throw new ConflictException(
                "While the venue's files have a problem, there is no telling where a password stands in them, "
                    + $"so no backup can be downloaded. Mend this first: {problems.All[0]}"
            );
        }

        var settingsName = venue.NameOf(VenueFiles.SettingsFileNames);
        var listName = venue.NameOf(VenueFiles.DeviceListFileNames);
        var files = venue.Files.Remove(settingsName).Remove(listName);
        if (venue.Files.ContainsKey(settingsName))
        {
            var settings = YamlEntries.Read(venue, VenueFiles.SettingsFileNames);
            files = files.Add(SettingsName, SettingsSecrets.Strip(settings));
        }

        if (venue.Files.TryGetValue(listName, out var bytes) && DeviceTable.Read(bytes, listName) is { } list)
        {
            files = files.Add(ListName, DevicePasswords.Strip(list));
        }

        return files;
    }

    /// <summary>A present file that differs only in what was stripped is taken whole, with its comments.</summary>
    /// <param name="strippedFolder">Holds what <see cref="Strip"/> made, and is changed.</param>
    public static void AddSecrets(string strippedFolder, string presentFolder)
    {
        if (!Directory.Exists(presentFolder))
        {
            return;
        }

        var settingsPath = Path.Combine(strippedFolder, SettingsName);
        var presentSettingsPath = VenueFiles.FindAll(presentFolder, VenueFiles.SettingsFileNames).FirstOrDefault();
        if (ReadSettings(settingsPath) is { } settings && ReadSettings(presentSettingsPath) is { } presentSettings)
        {
            var merged = SettingsSecrets.Merge(settings, presentSettings);
            Replace(settingsPath, presentSettingsPath!, SettingsSecrets.Strip(presentSettings), merged);
        }

        var listPath = Path.Combine(strippedFolder, ListName);
        var presentListPath = VenueFiles.FindAll(presentFolder, VenueFiles.DeviceListFileNames).FirstOrDefault();
        if (ReadList(listPath) is { } list && ReadList(presentListPath) is { IsPasswordAmbiguous: false } presentList)
        {
            var merged = DevicePasswords.Merge(list, presentList);
            Replace(listPath, presentListPath!, DevicePasswords.Strip(presentList), merged);
        }
    }

    private static void Replace(string path, string presentPath, byte[] presentStripped, byte[] merged)
    {
        if (!File.ReadAllBytes(path).SequenceEqual(presentStripped))
        {
            File.WriteAllBytes(path, merged);
            return;
        }

        File.Delete(path);
        File.Copy(presentPath, Path.Combine(Path.GetDirectoryName(path)!, Path.GetFileName(presentPath)));
    }

    private static DeviceTable? ReadList(string? path) => File.Exists(path) ? DeviceTable.Read(path) : null;

    private static YamlNode.Map? ReadSettings(string? path) =>
        File.Exists(path) ? YamlFile.Read(path, SettingsName, new Problems()) as YamlNode.Map : null;
}
