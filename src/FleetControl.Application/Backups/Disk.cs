namespace FleetControl.Application.Backups;

/// <summary>File operations that backing up and restoring share.</summary>
internal static class Disk
{
    /// <summary>Returns once the content would survive a power cut.</summary>
    public static void Flush(string path)
    {
        var access = new FileInfo(path).IsReadOnly ? FileAccess.Read : FileAccess.ReadWrite;
        using var file = File.OpenHandle(path, FileMode.Open, access);
        RandomAccess.FlushToDisk(file);
    }

    public static void Copy(string path, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        File.Copy(path, target, overwrite: true);
        Flush(target);
    }

    public static void CopyIfPresent(string path, string target)
    {
        if (File.Exists(path))
        {
            Copy(path, target);
        }
    }

    /// <summary>For copies of a venue's files, which may hold passwords.</summary>
    public static void CreatePrivateFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return;
        }

        Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    public static void DeleteFolderIfPresent(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
    }
}
