using System.Security.Cryptography;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues;

/// <summary>Finds a venue's files, in any letter case and with either YAML ending.</summary>
internal static class VenueFiles
{
    /// <summary>Tells a rehearsal's copy, which may be overwritten, from a real venue, which may not.</summary>
    public const string RehearsalMarker = ".rehearsal";

    // The names that each file may have, the usual one first.
    public static readonly string[] SettingsFileNames = ["venue.yaml", "venue.yml"];
    public static readonly string[] DeviceListFileNames = ["devices.csv", "devices.xlsx"];
    public static readonly string[] ScenesFileNames = ["scenes.yaml", "scenes.yml"];
    public static readonly string[] JobsFileNames = ["jobs.yaml", "jobs.yml"];

    /// <summary>Notepad adds this to a file's name, and Windows hides that it did.</summary>
    private const string NotepadExtension = ".txt";

    private static readonly string[] AllNames =
    [
        .. SettingsFileNames,
        .. DeviceListFileNames,
        .. ScenesFileNames,
        .. JobsFileNames,
    ];

    /// <summary>All the names that a file may have, the usual one first.</summary>
    public static string[] NamesOf(string name)
    {
        string[][] kinds = [SettingsFileNames, DeviceListFileNames, ScenesFileNames, JobsFileNames];
        return Array.Find(kinds, names => names.Contains(name, StringComparer.OrdinalIgnoreCase)) ?? [name];
    }

    public static bool IsYaml(string path)
    {
        var hasYamlExtension = Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml";
        var isHidden = Path.GetFileName(path).StartsWith('.');
        return hasYamlExtension && !isHidden;
    }

    public static bool IsPartOfVenue(string path) =>
        IsYaml(path) || DeviceListFileNames.Contains(Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a file is read with the venue. Every profile is.</summary>
    /// <param name="relativePath">Of one of <see cref="EnumerateFiles"/>, from the venue's folder.</param>
    public static bool IsRead(string relativePath)
    {
        var isProfile = relativePath != Path.GetFileName(relativePath);
        return isProfile || AllNames.Contains(relativePath, StringComparer.OrdinalIgnoreCase);
    }

    public static bool HoldsVenue(string folder) =>
        Directory.Exists(folder) && Find(folder, SettingsFileNames, new Problems()) is not null;

    /// <summary>The paths of the device list and of every YAML file, profiles included.</summary>
    public static IEnumerable<string> EnumerateFiles(string folder)
    {
        string[] folders = [folder, Path.Combine(folder, ProfileCatalog.Folder)];
        return folders.Where(Directory.Exists).SelectMany(Directory.GetFiles).Where(IsPartOfVenue);
    }

    public static void Copy(string folder, string targetFolder, Func<string, bool> shouldCopy)
    {
        foreach (var path in EnumerateFiles(folder).Where(shouldCopy))
        {
            var targetPath = Path.Combine(targetFolder, Path.GetRelativePath(folder, path));
            Directory.CreateDirectory(Path.GetDirectoryName(targetPath)!);
            File.Copy(path, targetPath, overwrite: true);
        }
    }

    /// <summary>A text that changes whenever one of the venue's files does.</summary>
    public static string GetChangeStamp(string folder)
    {
        try
        {
            var stamps = EnumerateFiles(folder).Select(GetFileStamp).Order(StringComparer.Ordinal);
            return string.Join('\n', stamps);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure.Message;
        }
    }

    /// <summary>A hash of the files that are read, whatever their dates and line ends.</summary>
    public static string ComputeFingerprint(string folder)
    {
        var paths = EnumerateFiles(folder).Where(path => IsRead(Path.GetRelativePath(folder, path)));
        var sortedHashes = paths.Select(HashFile).Order(StringComparer.Ordinal);
        var allHashes = Convert.FromHexString(string.Concat(sortedHashes));
        return Convert.ToHexString(SHA256.HashData(allHashes));
    }

    /// <returns>The file's name, or null if the folder has none of <paramref name="names"/>.</returns>
    public static string? Find(string folder, string[] names, Problems problems)
    {
        var presentNames = Directory
            .GetFiles(folder)
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal)
            .ToList();
        var matches = presentNames.FindAll(name => names.Contains(name, StringComparer.OrdinalIgnoreCase));
        if (matches.Count == 0)
        {
            ReportNotepadName(presentNames, names, problems);
            return null;
        }

        if (matches.Count > 1)
        {
            problems.Add(
                new SourceLocation(matches[0]),
                $"The folder has {Wording.AllOf(matches)}, and only one can count. Remove or rename the others."
            );
        }

        return matches[0];
    }

    /// <summary>The paths of all files with one of these names, also where <see cref="Find"/> would object.</summary>
    public static IEnumerable<string> FindAll(string folder, string[] names) =>
        Directory
            .GetFiles(folder)
            .Where(path => names.Contains(Path.GetFileName(path), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);

    private static void ReportNotepadName(List<string> presentNames, string[] wantedNames, Problems problems)
    {
        var notepadNames = wantedNames.Select(name => name + NotepadExtension);
        var misnamed = presentNames.Find(name => notepadNames.Contains(name, StringComparer.OrdinalIgnoreCase));
        if (misnamed is not null)
        {
            var properName = misnamed[..^NotepadExtension.Length];
            problems.Add(new SourceLocation(misnamed), $"This file would be ignored. Rename it to {properName}.");
        }
    }

    private static string GetFileStamp(string path)
    {
        var linkTarget = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo;
        var file = linkTarget ?? new FileInfo(path);
        return $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}";
    }

    private static string HashFile(string path)
    {
        var ignoredProblems = new Problems();
        var bytes = TextFile.ReadBytes(path, new SourceLocation(path), ignoredProblems) ?? [];
        var withoutCarriageReturns = Array.FindAll(bytes, value => value != '\r');
        return Convert.ToHexString(SHA256.HashData(withoutCarriageReturns));
    }
}
