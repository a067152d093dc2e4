using DbUp.Builder;

namespace FleetControl.Storage;

/// <summary>Brings a database up to the schema in migrations/, which is built into the program.</summary>
internal static class Migrations
{
    /// <returns>Whether the database was empty.</returns>
    public static bool Run(UpgradeEngineBuilder engine, string folder, string where)
    {
        var upgrader = engine
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly, name =>
                name.StartsWith(folder + "/", StringComparison.Ordinal)
            )
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();
        if (upgrader.GetExecutedButNotDiscoveredScripts() is [var newer, ..])
        {
            throw new StorageException(
                $"{where} was written by a newer FleetControl (it has {newer}). Install that version or a later one."
            );
        }

        var wasEmpty = upgrader.GetExecutedScripts().Count == 0;
        return upgrader.PerformUpgrade() is { Successful: false } result
            ? throw new StorageException(
                $"{where} could not be brought up to date, and is as it was: {result.Error.Message}",
                result.Error
            )
            : wasEmpty;
    }
}
