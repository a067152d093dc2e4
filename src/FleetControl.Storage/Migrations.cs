using DbUp.Builder;

namespace FleetControl.Storage;

/// <summary>Brings a database up to the schema in migrations/, which is built into the program.</summary>
internal static class Migrations
{
    /// <param name="folder">The folder of migrations/ that holds the scripts for this kind of database.</param>
    /// <param name="databaseName">What messages call the database.</param>
    /// <returns>Whether the database was empty.</returns>
    public static bool Run(UpgradeEngineBuilder engine, string folder, string databaseName)
    {
        var upgrader = engine
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly, name =>
                name.StartsWith(folder + "/", StringComparison.Ordinal)
            )
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();

        var unknownScripts = upgrader.GetExecutedButNotDiscoveredScripts();
        if (unknownScripts.Count > 0)
        {
            throw new StorageException(
                $"{databaseName} was written by a newer FleetControl (it has {unknownScripts[0]}). "
                    + "Install that version or a later one."
            );
        }

        var wasEmpty = upgrader.GetExecutedScripts().Count == 0;
        var result = upgrader.PerformUpgrade();
        if (!result.Successful)
        {
            throw new StorageException(
                $"{databaseName} could not be brought up to date, and is as it was: {result.Error.Message}",
                result.Error
            );
        }

        return wasEmpty;
    }
}
