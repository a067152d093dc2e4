using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>SQL whose values are the parameters @p0, @p1 and so on, so that users' text never becomes SQL.</summary>
internal sealed record Statement(string Sql, params object?[] Values);

/// <summary>A migrated database, shared by the journal and the histories.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>It was created by this start, so no server has run on it before.</summary>
    public bool IsNew { get; protected set; }

    public abstract string ConnectionString { get; }

    public abstract Task<DbConnection> OpenAsync();

    public abstract void Dispose();

    public async Task<List<T>> QueryAsync<T>(Statement statement, Func<DbDataReader, T> read)
    {
        await using var connection = await OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = statement.Sql;
        Bind(statement, command.Parameters, command.CreateParameter);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<T>();
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>All of them or none.</summary>
    public async Task ExecuteAsync(IEnumerable<Statement> statements)
    {
        await using var connection = await OpenAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await ExecuteAsync(connection, statements);
        await transaction.CommitAsync();
    }

    protected abstract Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements);

    protected static void Bind(Statement statement, DbParameterCollection parameters, Func<DbParameter> create)
    {
        parameters.Clear();
        foreach (var (index, value) in statement.Values.Index())
        {
            var parameter = create();
            parameter.ParameterName = $"p{index}";
            parameter.Value = value is DateTimeOffset moment ? moment.ToUnixTimeMilliseconds() : value ?? DBNull.Value;
            parameters.Add(parameter);
        }
    }
}

internal static class RowExtensions
{
    public static DateTimeOffset GetMoment(this DbDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static string? GetTextOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);
}
