using System.Data.Common;
using FleetControl.FaultSimulation.Runtime;
using FleetControl.Storage;

namespace FleetControl.FaultSimulation.Storage;

/// <summary>One server's access to the SQLite of the <see cref="Disk"/>.</summary>
internal sealed class DiskDatabase : Database
{
    private readonly Disk _disk;
    private readonly VirtualClock _clock;

    public DiskDatabase(Disk disk, VirtualClock clock, bool isNew)
    {
        _disk = disk;
        _clock = clock;
        IsNew = isNew;
    }

    public override string ConnectionString => _disk.ConnectionString;

    public override async Task<DbConnection> OpenAsync()
    {
        await _disk.ReachAsync(_clock);
        return _disk.Connect();
    }

    public override void Dispose() { }

    protected override async Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements)
    {
        await using var command = connection.CreateCommand();

        // Committed here, so that it stands even if the caller is told of a failure and rolls back.
        foreach (var statement in statements.Append(new Statement("COMMIT; BEGIN")))
        {
            command.CommandText = statement.Sql;
            BindParameters(statement, command.Parameters, command.CreateParameter);
            await command.ExecuteNonQueryAsync();
        }

        _disk.ThrowIfAnswerIsLost();
    }
}
