using FleetControl.Storage;
using LinqToDB;

namespace FleetControl.Actors.Persistence;

/// <summary>How Akka's SQL journal uses each kind of database.</summary>
internal static class JournalSettings
{
    /// <summary>
    /// SQLite has one writer, so large batches beat parallel ones. And "read-uncommitted" is how its driver is told
    /// to begin a read without taking the write lock; under WAL such a read still sees committed rows only.
    /// </summary>
    private const string SqliteTuning = """
        akka.persistence.journal.sql { parallelism = 1, batch-size = 500, read-isolation-level = read-uncommitted }
        akka.persistence.snapshot-store.sql.read-isolation-level = read-uncommitted
        """;

    public static DataOptions ConnectionTo(Database database)
    {
        if (database is SqliteDatabase sqlite)
        {
            return new DataOptions()
                .UseConnectionString(ProviderName.SQLiteMS, database.ConnectionString)
                .UseBeforeConnectionOpened(sqlite.Track)
                .UseAfterConnectionOpened(SqliteDatabase.ConfigureConnection);
        }

        return new DataOptions().UseConnectionString(ProviderName.PostgreSQL95, database.ConnectionString);
    }

    /// <summary>In HOCON.</summary>
    public static string TuningFor(Database database) => database is SqliteDatabase ? SqliteTuning : "";
}
