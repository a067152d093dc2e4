using System.Globalization;
using FleetControl.Storage;

namespace FleetControl.Application.Backups;

/// <summary>
/// Replaces a venue's files, and keeps the old ones in a folder laid out as a backup. The new ones are first copied
/// beside their places, so a full disk changes nothing. While files move, <see cref="UnfinishedRestore"/> keeps
/// servers away, and names that folder for a second attempt.
/// </summary>
internal sealed class FileSwap(string dataFolder)
{
    private const string KeptPrefix = "replaced-";
    private const string IncomingSuffix = ".restoring";

    private readonly string _markerPath = Path.Combine(dataFolder, UnfinishedRestore.FileName);
    private readonly Dictionary<string, string> _sourcesByTarget = [];
    private readonly Dictionary<string, string> _keptNamesByPath = [];

    public void Put(string source, string target) => _sourcesByTarget[target] = source;

    /// <param name="keptName">Its path within the folder of old files.</param>
    public void MoveAside(string path, string keptName)
    {
        if (File.Exists(path))
        {
            _keptNamesByPath[path] = keptName;
        }
    }

    /// <returns>The folder of old files; null if there were none.</returns>
    public string? Run(DateTimeOffset now)
    {
        CopyIncoming();
        var keptFolder = FindInterruptedFolder() ?? Begin(now);
        foreach (var (path, keptName) in _keptNamesByPath)
        {
            var keptPath = FindFreePath(Path.Combine(keptFolder, keptName));
            Disk.CreatePrivateFolder(keptFolder);
            Directory.CreateDirectory(Path.GetDirectoryName(keptPath)!);
            File.Move(path, keptPath);
        }

        foreach (var target in _sourcesByTarget.Keys)
        {
            File.Move(target + IncomingSuffix, target);
        }

        File.Delete(_markerPath);
        return Directory.Exists(keptFolder) ? keptFolder : null;
    }

    private static string FindFreePath(string wanted)
    {
        var path = wanted;
        for (var number = 2; Path.Exists(path); number++)
        {
            path = $"{wanted}.{number}";
        }

        return path;
    }

    private void CopyIncoming()
    {
        try
        {
            foreach (var (target, source) in _sourcesByTarget)
            {
                Disk.Copy(source, target + IncomingSuffix);
            }
        }
        catch
        {
            foreach (var path in _sourcesByTarget.Keys.Select(target => target + IncomingSuffix).Where(File.Exists))
            {
                File.Delete(path);
            }

            throw;
        }
    }

    private string? FindInterruptedFolder()
    {
        var name = File.Exists(_markerPath) ? Path.GetFileName(File.ReadAllText(_markerPath)) : "";
        return name.StartsWith(KeptPrefix, StringComparison.Ordinal) ? Path.Combine(dataFolder, name) : null;
    }

    private string Begin(DateTimeOffset now)
    {
        var name = KeptPrefix + now.ToString("yyyy-MM-dd-HHmmss", CultureInfo.InvariantCulture);
        var folder = FindFreePath(Path.Combine(dataFolder, name));
        File.WriteAllText(_markerPath, Path.GetFileName(folder));
        Disk.Flush(_markerPath);
        return folder;
    }
}
