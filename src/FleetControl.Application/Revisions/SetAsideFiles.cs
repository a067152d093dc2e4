using System.Globalization;
using FleetControl.Application.Backups;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>Keeps, in the data folder, files that are about to be replaced and are in no revision.</summary>
internal sealed class SetAsideFiles(string dataFolder, TimeProvider clock)
{
    public const string FolderName = "set-aside";

    private const int SuffixLength = 4;

    /// <summary>Marks a folder that is not yet in Activity, as it may be made before the server runs.</summary>
    private const string UntoldMarker = ".untold";

    private readonly string _root = Path.GetFullPath(Path.Combine(dataFolder, FolderName));

    /// <summary>The newest first.</summary>
    public List<string> List() =>
        Directory.Exists(_root) ? [.. Directory.GetDirectories(_root).OrderDescending(StringComparer.Ordinal)] : [];

    public List<string> ListUntold() => List().FindAll(folder => File.Exists(Path.Combine(folder, UntoldMarker)));

    public static void NoteTold(string folder) => File.Delete(Path.Combine(folder, UntoldMarker));

    /// <summary>The same files are kept once, however often replacing them fails.</summary>
    public void Keep(VenueDraft files)
    {
        var suffix = RevisionKey.HashOf(files)[..SuffixLength];
        if (files.Files.IsEmpty || List().Exists(kept => IsCopy(kept, suffix, files)))
        {
            return;
        }

        var time = clock.GetLocalNow().ToString("yyyy-MM-dd-HHmmss", CultureInfo.InvariantCulture);
        var folder = Path.Combine(_root, $"{time}-{suffix}");
        Directory.CreateDirectory(dataFolder);
        Disk.CreatePrivateFolder(_root);
        foreach (var (name, bytes) in files.Files)
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, bytes);
            Disk.Flush(path);
        }

        File.WriteAllBytes(Path.Combine(folder, UntoldMarker), []);
    }

    private static bool IsCopy(string folder, string suffix, VenueDraft files) =>
        folder.EndsWith(suffix, StringComparison.Ordinal) && VenueDraft.Load(folder).HasSameFilesAs(files);
}
