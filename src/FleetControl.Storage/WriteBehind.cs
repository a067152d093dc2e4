using System.Data.Common;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace FleetControl.Storage;

/// <summary>Writes history in batches, off everyone's path. When storage cannot keep up, history is lost and nothing else.</summary>
internal sealed partial class WriteBehind : IAsyncDisposable
{
    private const int Capacity = 50_000;
    private const int LargestBatch = 2_000;

    private readonly Channel<(Statement[] Statements, TaskCompletionSource? Done)> _queue = Channel.CreateBounded<(
        Statement[],
        TaskCompletionSource?
    )>(new BoundedChannelOptions(Capacity) { SingleReader = true });

    private readonly Database _database;
    private readonly ILogger _logger;
    private readonly Task _writer;

    public WriteBehind(Database database, ILogger<WriteBehind> logger)
    {
        (_database, _logger) = (database, logger);
        _writer = Task.Run(WriteAsync);
    }

    public void Add(params Statement[] statements) => _queue.Writer.TryWrite((statements, null));

    /// <summary>Ends when these, and everything added before them, have been written or given up on.</summary>
    public Task AddAsync(params Statement[] statements)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return _queue.Writer.TryWrite((statements, done)) ? done.Task : Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        _queue.Writer.TryComplete();
        await _writer;
    }

    private async Task WriteAsync()
    {
        var batch = new List<(Statement[] Statements, TaskCompletionSource? Done)>();
        while (await _queue.Reader.WaitToReadAsync())
        {
            while (batch.Count < LargestBatch && _queue.Reader.TryRead(out var item))
            {
                batch.Add(item);
            }

            try
            {
                await (
                    batch.Exists(item => item.Statements.Length > 0)
                        ? _database.ExecuteAsync(batch.SelectMany(item => item.Statements))
                        : Task.CompletedTask
                );
            }
            catch (DbException failure)
            {
                LogLost(batch.Count, failure.Message);
            }

            batch.ForEach(item => item.Done?.SetResult());
            batch.Clear();
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Count} history entries could not be stored: {Cause}")]
    private partial void LogLost(int count, string cause);
}
