namespace FleetControl.Storage;

/// <summary>
/// A file that is in the data folder while a restore swaps files, so that no server starts on half of it.
/// </summary>
internal static class UnfinishedRestore
{
    public const string FileName = "restore.unfinished";

    public static void ThrowIfIn(string dataFolder)
    {
        if (File.Exists(Path.Combine(dataFolder, FileName)))
        {
            throw new StorageException(
                $"A restore into {dataFolder} was interrupted. Nothing is lost: run 'fleetctl restore' again."
            );
        }
    }
}
