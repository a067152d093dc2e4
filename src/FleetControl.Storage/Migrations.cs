using DbUp.Builder;
using DbUp.Engine;

namespace FleetControl.Storage;

/// <summary>Brings a database up to the schema in migrations/, which is built into the program.</summary>
internal sealed class Migrations
{
    private readonly UpgradeEngine _upgrader;
    private readonly string _databaseName;

    private Migrations(UpgradeEngine upgrader, string databaseName)
    {
        _upgrader = upgrader;
        _databaseName = databaseName;
        IsEmpty = upgrader.GetExecutedScripts().Count == 0;
        PendingTopics = [.. upgrader.GetScriptsToExecute().Select(script => GetTopic(script.Name))];
    }

    /// <summary>No script had been run when the database was read.</summary>
    public bool IsEmpty { get; }

    /// <summary>
    /// The scripts still to run, by their names after the number, which both kinds of database share.
    /// </summary>
    public ImmutableArray<string> PendingTopics { get; }

    /// <summary>An older version wrote the database, and will refuse it afterwards.</summary>
    public bool IsUpgrade => !IsEmpty && !PendingTopics.IsEmpty;

    /// <summary>Finds out what there is to do, and changes nothing.</summary>
    /// <param name="folder">The folder of migrations/ that holds the scripts for this kind of database.</param>
    /// <param name="databaseName">What messages call the database.</param>
    /// <param name="omittedTopics">Scripts to leave out, for a copy of a database that has not had them.</param>
    public static Migrations Read(
        UpgradeEngineBuilder engine,
        string folder,
        string databaseName,
        ImmutableArray<string> omittedTopics
    )
    {
        var upgrader = engine
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly, IsWanted)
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

        return new Migrations(upgrader, databaseName);

        bool IsWanted(string name) =>
            name.StartsWith(folder + "/", StringComparison.Ordinal) && !omittedTopics.Contains(GetTopic(name));
    }

    public void Run()
    {
        if (PendingTopics.IsEmpty)
        {
            return;
        }

        var result = _upgrader.PerformUpgrade();
        if (!result.Successful)
        {
            throw new StorageException(
                $"{_databaseName} could not be brought up to date, and is as it was: {result.Error.Message}",
                result.Error
            );
        }
    }

    private static string GetTopic(string scriptName) => scriptName.Split('-', 2)[^1];
}
