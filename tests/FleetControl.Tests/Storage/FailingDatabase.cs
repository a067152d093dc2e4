using System.Data.Common;
using FleetControl.Storage;

namespace FleetControl.Tests.Storage;

/// <summary>A real database whose connections can be counted, held up and made to fail.</summary>
internal sealed class FailingDatabase(Database inner) : Database
{
    private int _openCount;

    /// <summary>Every connection waits for this, and fails if it does.</summary>
    public Task Availability { get; set; } = Task.CompletedTask;

    public int OpenCount => Volatile.Read(ref _openCount);

    public override string ConnectionString => inner.ConnectionString;

    public override async Task<DbConnection> OpenAsync()
    {
        Interlocked.Increment(ref _openCount);
        await Availability;
        return await inner.OpenAsync();
    }

    public override void Dispose() => inner.Dispose();

    protected override async Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements)
    {
        foreach (var statement in statements)
        {
            await using var command = connection.CreateCommand();
            command.CommandText = statement.Sql;
            BindParameters(statement, command.Parameters, command.CreateParameter);
            await command.ExecuteNonQueryAsync();
        }
    }
}
