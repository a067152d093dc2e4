using System.Threading.Channels;
using FleetControl.Actors.Clustering;
using FleetControl.Storage;

namespace FleetControl.Actors.Persistence;

/// <summary>
/// Gives the writes that wait together one transaction, and the reads one query. A read is served after every write
/// that came before it, so a device that starts again never reuses a sequence number.
/// </summary>
internal sealed class JournalBatcher
{
    public const int MaxBatchSize = 500;

    private readonly Channel<Request> _requests = Channel.CreateUnbounded<Request>(
        new UnboundedChannelOptions { SingleReader = true }
    );

    private readonly Database _database;
    private readonly Lease _lease;

    public JournalBatcher(Database database, Lease lease)
    {
        _database = database;
        _lease = lease;
        _ = Task.Run(ServeAsync);
    }

    /// <param name="cancellation">Gives the write up, unless its transaction has begun.</param>
    public Task WriteAsync(IReadOnlyList<Statement> statements, CancellationToken cancellation) =>
        Enqueue(new Write(statements, cancellation));

    /// <summary>The rows of one device, oldest first.</summary>
    public Task<List<JournalRow>> ReadAsync(string persistenceId) => Enqueue(new Read(persistenceId));

    /// <summary>Takes no more requests. Those that wait are still served.</summary>
    public void Complete() => _requests.Writer.TryComplete();

    private static async Task ServeBatchAsync<TRequest>(TRequest[] batch, Func<TRequest[], Task> serve)
        where TRequest : Request
    {
        try
        {
            await serve(batch);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            foreach (var request in batch)
            {
                request.Result.TrySetException(failure);
            }
        }
    }

    private Task<List<JournalRow>> Enqueue(Request request)
    {
        var isQueued = _requests.Writer.TryWrite(request);
        ObjectDisposedException.ThrowIf(!isQueued, this);
        return request.Result.Task;
    }

    private async Task ServeAsync()
    {
        while (await _requests.Reader.WaitToReadAsync())
        {
            var waiting = new List<Request>();
            while (_requests.Reader.TryRead(out var request))
            {
                waiting.Add(request);
            }

            foreach (var batch in waiting.OfType<Write>().Chunk(MaxBatchSize))
            {
                await ServeBatchAsync(batch, WriteBatchAsync);
            }

            foreach (var batch in waiting.OfType<Read>().Chunk(MaxBatchSize))
            {
                await ServeBatchAsync(batch, ReadBatchAsync);
            }
        }
    }

    private async Task WriteBatchAsync(Write[] batch)
    {
        // The newest write is the last to time out.
        await _lease.WaitAsync(batch[^1].Cancellation);
        var byIsGivenUp = batch.ToLookup(write => write.Cancellation.IsCancellationRequested);
        foreach (var write in byIsGivenUp[true])
        {
            write.Result.SetCanceled(write.Cancellation);
        }

        await _database.ExecuteAsync(byIsGivenUp[false].SelectMany(write => write.Statements));
        foreach (var write in byIsGivenUp[false])
        {
            write.Result.SetResult([]);
        }
    }

    private async Task ReadBatchAsync(Read[] batch)
    {
        var query = JournalRow.SelectAllOf([.. batch.Select(read => read.PersistenceId)]);
        var rows = await _database.QueryAsync(query, JournalRow.Read);
        var rowsById = rows.ToLookup(row => row.PersistenceId);
        foreach (var read in batch)
        {
            read.Result.SetResult([.. rowsById[read.PersistenceId]]);
        }
    }

    /// <summary>Something that waits for the database. A write's result has no rows.</summary>
    private abstract record Request
    {
        public TaskCompletionSource<List<JournalRow>> Result { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    /// <summary>Statements to be executed, all or none.</summary>
    private sealed record Write(IReadOnlyList<Statement> Statements, CancellationToken Cancellation) : Request;

    /// <summary>A request for one device's rows.</summary>
    private sealed record Read(string PersistenceId) : Request;
}
