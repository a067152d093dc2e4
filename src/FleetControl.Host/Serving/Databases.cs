using FleetControl.Domain.Errors;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Host.Serving;

internal static class Databases
{
    /// <summary>A single server has it to itself once this returns. A node takes its share when it joins.</summary>
    public static async Task<Database> OpenAsync(ServerOptions options, CancellationToken cancellation)
    {
        if (options.Postgres is not { } address)
        {
            return SqliteDatabase.Open(options.DataFolder);
        }

        var database = await PostgresDatabase.OpenAsync(address, options.Waiting, cancellation);
        try
        {
            if (
                File.Exists(Path.Combine(options.DataFolder, SqliteDatabase.FileName))
                && await DatabaseCopier.IsEmptyAsync(database)
            )
            {
                throw new StorageException(
                    $"{options.DataFolder} holds this venue's data, and {database} is empty. Move the data first with 'fleetctl migrate', or give another --data to start with none."
                );
            }

            await (options.Node is null ? database.Ownership.TakeAloneAsync(cancellation) : Task.CompletedTask);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>For a command, where somebody is there to try again.</summary>
    public static Task<PostgresDatabase> OpenNowAsync(PostgresAddress address, CancellationToken cancellation) =>
        PostgresDatabase.OpenAsync(address, reason => throw new UnavailableException(reason), cancellation);
}
