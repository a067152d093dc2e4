using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>A migrated database, shared by the journal and the histories.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>It was created by this start, so no server has run on it before.</summary>
    public bool IsNew { get; protected set; }

    /// <summary>When the backup was taken that this database began as. Null if it never was one.</summary>
    public DateTimeOffset? BackupTakenAt { get; protected set; }

    public abstract string ConnectionString { get; }

    public abstract Task<DbConnection> OpenAsync();

    /// <summary>Writes it, as it is at one moment and in its present format, as a SQLite file into a folder.</summary>
    public virtual async Task CopyToAsync(string folder)
    {
        using var target = SqliteDatabase.Open(folder);
        await DatabaseCopier.CopyAsync(this, target);
    }

    public abstract void Dispose();

    /// <summary>Sets <see cref="BackupTakenAt"/> from what <see cref="BackupMark"/> has written.</summary>
    public void ReadBackupMark(DbConnection connection)
    {
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT taken_at FROM backup_mark";
        using var row = command.ExecuteReader();
        BackupTakenAt = row.Read() ? row.GetTimestamp(0) : null;
    }

    public async Task<List<T>> QueryAsync<T>(Statement statement, Func<DbDataReader, T> readRow)
    {
        await using var connection = await OpenAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = statement.Sql;
        BindParameters(statement, command.Parameters, command.CreateParameter);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<T>();
        while (await reader.ReadAsync())
        {
            rows.Add(readRow(reader));
        }

        return rows;
    }

    /// <summary>Executes the statements in one transaction: all of them or none.</summary>
    public async Task ExecuteAsync(IEnumerable<Statement> statements)
    {
        await using var connection = await OpenAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await ExecuteAsync(connection, statements);
        await transaction.CommitAsync();
    }

    protected abstract Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements);

    protected static void BindParameters(
        Statement statement,
        DbParameterCollection parameters,
        Func<DbParameter> createParameter
    )
    {
        parameters.Clear();
        for (var index = 0; index < statement.Values.Length; index++)
        {
            var parameter = createParameter();
            parameter.ParameterName = $"p{index}";
            parameter.Value = ToDatabaseValue(statement.Values[index]);
            parameters.Add(parameter);
        }
    }

    private static object ToDatabaseValue(object? value)
    {
        if (value is DateTimeOffset timestamp)
        {
            return timestamp.ToUnixTimeMilliseconds();
        }

        return value ?? DBNull.Value;
    }
}
