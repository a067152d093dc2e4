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

    public static readonly string[] Settings = ["venue.yaml", "venue.yml"];
    public static readonly string[] Devices = ["devices.csv", "devices.xlsx"];
    public static readonly string[] Scenes = ["scenes.yaml", "scenes.yml"];
    public static readonly string[] Jobs = ["jobs.yaml", "jobs.yml"];

    public static bool IsYaml(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" && !Path.GetFileName(path).StartsWith('.');

    public static bool IsPartOfVenue(string path) =>
        IsYaml(path) || Devices.Contains(Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);

    /// <param name="name">Of one of <see cref="FilesIn"/>, from the venue's folder. Every profile is read.</param>
    public static bool IsRead(string name) =>
        name != Path.GetFileName(name)
        || ((string[])[.. Settings, .. Devices, .. Scenes, .. Jobs]).Contains(name, StringComparer.OrdinalIgnoreCase);

    public static bool HoldsVenue(string folder) =>
        Directory.Exists(folder) && Find(folder, Settings, new Problems()) is not null;

    public static void Copy(string folder, string target, Func<string, bool> wanted)
    {
        foreach (var file in FilesIn(folder).Where(wanted))
        {
            var copy = Path.Combine(target, Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy, overwrite: true);
        }
    }

    /// <summary>Changes whenever one of the venue's files does.</summary>
    public static string StampOf(string folder)
    {
        try
        {
            var files = FilesIn(folder)
                .Select(file =>
                    File.ResolveLinkTarget(file, returnFinalTarget: true) as FileInfo ?? new FileInfo(file)
                );
            return string.Join(
                '\n',
                files
                    .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}")
                    .Order(StringComparer.Ordinal)
            );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure.Message;
        }
    }

    /// <summary>Of the files that are read, whatever their dates and line ends.</summary>
    public static string FingerprintOf(string folder)
    {
        var files = FilesIn(folder).Where(file => IsRead(Path.GetRelativePath(folder, file)));
        var hashes = files.Select(file =>
            Convert.ToHexString(SHA256.HashData(Array.FindAll(ReadShared(file), part => part != '\r')))
        );
        return Convert.ToHexString(
            SHA256.HashData(Convert.FromHexString(string.Concat(hashes.Order(StringComparer.Ordinal))))
        );

        static byte[] ReadShared(string file) =>
            TextFile.ReadBytes(file, new SourceLocation(file), new Problems()) ?? [];
    }

    /// <returns>The file's name, or null if the folder has none of <paramref name="names"/>.</returns>
    public static string? Find(string folder, string[] names, Problems problems)
    {
        var present = Directory
            .GetFiles(folder)
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal)
            .ToList();
        var found = present.FindAll(file => names.Contains(file, StringComparer.OrdinalIgnoreCase));
        if (found.Count > 1)
        {
            problems.Add(
                new SourceLocation(found[0]),
                $"The folder has {Wording.AllOf(found)}, and only one can count. Remove or rename the others."
            );
        }

        // Notepad adds .txt, and Windows hides that it did.
        if (
            found.Count == 0
            && present.Find(file => names.Any(name => file.Equals(name + ".txt", StringComparison.OrdinalIgnoreCase)))
                is { } misnamed
        )
        {
            problems.Add(new SourceLocation(misnamed), $"This file would be ignored. Rename it to {misnamed[..^4]}.");
        }

        return found.FirstOrDefault();
    }

    public static IEnumerable<string> FilesIn(string folder) =>
        ((string[])[folder, Path.Combine(folder, Catalog.Folder)])
            .Where(Directory.Exists)
            .SelectMany(Directory.GetFiles)
            .Where(IsPartOfVenue);
}
