using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace FleetControl.Storage;

/// <summary>
/// Writes history in batches, in the background. When storage cannot keep up, history is lost and nothing else.
/// </summary>
internal sealed partial class WriteBehind : IAsyncDisposable
{
    private const int MaxQueuedWrites = 50_000;
    private const int MaxWritesPerBatch = 2_000;

    private readonly Channel<QueuedWrite> _queue = Channel.CreateBounded<QueuedWrite>(
        new BoundedChannelOptions(MaxQueuedWrites) { SingleReader = true }
    );

    private readonly Database _database;
    private readonly ILogger _logger;
    private readonly Task _writeLoop;

    public WriteBehind(Database database, ILogger<WriteBehind> logger)
    {
        _database = database;
        _logger = logger;
        _writeLoop = Task.Run(RunWriteLoopAsync);
    }

    public void Add(params Statement[] statements) =>
        _queue.Writer.TryWrite(new QueuedWrite(statements, Completion: null));

    /// <summary>Ends when these, and everything added before them, have been written or given up on.</summary>
    public Task AddAsync(params Statement[] statements)
    {
        var completion = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var isQueued = _queue.Writer.TryWrite(new QueuedWrite(statements, completion));
        return isQueued ? completion.Task : Task.CompletedTask;
    }

    /// <summary>Ends when everything added so far has been written or given up on.</summary>
    public Task FlushAsync() => AddAsync();

    public async ValueTask DisposeAsync()
    {
        _queue.Writer.TryComplete();
        await _writeLoop;
    }

    private async Task RunWriteLoopAsync()
    {
        var batch = new List<QueuedWrite>();
        while (await _queue.Reader.WaitToReadAsync())
        {
            while (batch.Count < MaxWritesPerBatch && _queue.Reader.TryRead(out var write))
            {
                batch.Add(write);
            }

            await WriteBatchAsync(batch);
            foreach (var write in batch)
            {
                write.Completion?.SetResult();
            }

            batch.Clear();
        }
    }

    private async Task WriteBatchAsync(List<QueuedWrite> batch)
    {
        var hasStatements = batch.Exists(write => write.Statements.Length > 0);
        if (!hasStatements)
        {
            return;
        }

        try
        {
            await _database.ExecuteAsync(batch.SelectMany(write => write.Statements));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Drivers also throw time-outs, cancellations and I/O errors, and none may end the loop.
            LogLost(batch.Count, failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Count} history entries could not be stored: {Cause}")]
    private partial void LogLost(int count, string cause);

    /// <summary>Statements that wait to be written, and the task of a caller that waits for them.</summary>
    private readonly record struct QueuedWrite(Statement[] Statements, TaskCompletionSource? Completion);
}
