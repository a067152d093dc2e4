using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Host.Serving;

/// <summary>Opens the database of a server or of a command.</summary>
internal static class Databases
{
    /// <summary>
    /// Waits until the database can be reached. A single server owns it once this returns. A node takes its share of
    /// the ownership later, when it joins its cluster.
    /// </summary>
    public static async Task<Database> OpenForServerAsync(ServerOptions options, CancellationToken cancellation)
    {
        var backups = new AutomaticBackups(new VenueFolders(options.VenueFolder, options.DataFolder), options.Clock);
        if (options.Postgres is not { } address)
        {
            return await SqliteDatabase.OpenAsync(options.DataFolder, backups.MakeBeforeUpgradeAsync);
        }

        UnfinishedRestore.ThrowIfIn(options.DataFolder);
        var database = await PostgresDatabase.OpenAsync(
            address,
            options.OnWaiting,
            backups.MakeBeforeUpgradeAsync,
            cancellation
        );
        try
        {
            await EnsureNoDataIsLeftInSqliteAsync(database, options.DataFolder);
            database.HoldDataFolder(options.DataFolder);
            if (options.Node is null)
            {
                await database.Ownership.AcquireExclusiveAsync(cancellation);
            }

            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Fails where a server would wait, because somebody is there to try again.</summary>
    public static Task<PostgresDatabase> OpenForCommandAsync(
        PostgresAddress address,
        AutomaticBackups backups,
        CancellationToken cancellation
    ) => PostgresDatabase.OpenAsync(address, FailInsteadOfWaiting, backups.MakeBeforeUpgradeAsync, cancellation);

    public static Task<PostgresDatabase> OpenForBackupAsync(PostgresAddress address, CancellationToken cancellation) =>
        PostgresDatabase.OpenUnchangedAsync(address, FailInsteadOfWaiting, cancellation);

    private static void FailInsteadOfWaiting(string reason) => throw new UnavailableException(reason);

    private static async Task EnsureNoDataIsLeftInSqliteAsync(PostgresDatabase database, string dataFolder)
    {
        var hasSqliteFile = File.Exists(Path.Combine(dataFolder, SqliteDatabase.FileName));
        if (hasSqliteFile && await DatabaseCopier.IsEmptyAsync(database))
        {
            throw new StorageException(
                $"{dataFolder} holds this venue's data, and {database} is empty. "
                    + "Move the data first with 'fleetctl migrate', or give another --data to start with none."
            );
        }
    }
}
