namespace FleetControl.Storage;

/// <summary>
/// Shows that a data folder is in use. The system lets go of it when the process ends, however it ends.
/// </summary>
internal sealed class DataFolderLock : IDisposable
{
    private const string FileName = "fleet.lock";

    private readonly FileStream _file;

    private DataFolderLock(FileStream file) => _file = file;

    /// <summary>SQLite takes a missing or empty file for a new database, so the lock file remembers.</summary>
    public bool HasHadDatabase => _file.Length > 0;

    /// <exception cref="StorageException">The folder is in use, or cannot be written.</exception>
    public static DataFolderLock Take(string folder) => TryTake(folder) ?? throw CreateInUseException(folder);

    /// <returns>Null if the folder is in use.</returns>
    public static DataFolderLock? TryTake(string folder) => TryOpen(folder, FileShare.None);

    /// <summary>For servers on PostgreSQL, which may have one folder between them.</summary>
    public static DataFolderLock Share(string folder) =>
        TryOpen(folder, FileShare.ReadWrite) ?? throw CreateInUseException(folder);

    /// <summary>Whether a server has its SQLite database open there. Writes nothing.</summary>
    public static bool IsTaken(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (IOException)
        {
            return File.Exists(path);
        }
    }

    public void NoteDatabase()
    {
        _file.Write("This folder has a database.\n"u8);
        _file.Flush();
    }

    public void Dispose() => _file.Dispose();

    private static StorageException CreateInUseException(string folder) =>
        new(
            $"Another FleetControl server is already using the data folder {folder}. "
                + "Stop that one first, or give this one its own --data."
        );

    private static DataFolderLock? TryOpen(string folder, FileShare share)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            Directory.CreateDirectory(folder);
            return new DataFolderLock(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share));
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"The data folder {folder} cannot be written: {failure.Message} Choose another with --data.",
                failure
            );
        }
    }
}
