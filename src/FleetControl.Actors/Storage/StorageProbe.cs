using System.Data.Common;

namespace FleetControl.Actors.Storage;

/// <summary>Whether storage takes a write, found by making one. Only when asked, so that an idle venue does not wear its disk.</summary>
internal sealed class StorageProbe(Database database, SteadyClock clock)
{
    private static readonly TimeSpan GoodFor = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private Task<string?>? _latest;
    private DateTimeOffset _startedAt;

    /// <returns>What is wrong; null if nothing is.</returns>
    public Task<string?> CheckAsync()
    {
        lock (_gate)
        {
            if (_latest is null || (_latest.IsCompleted && clock.GetUtcNow() - _startedAt > GoodFor))
            {
                (_startedAt, _latest) = (clock.GetUtcNow(), Task.Run(WriteAsync));
            }

            return _latest;
        }
    }

    private async Task<string?> WriteAsync()
    {
        try
        {
            await database.ExecuteAsync([new Statement("UPDATE probe SET at = @p0", clock.GetUtcNow())]);
            return null;
        }
        catch (DbException failure)
        {
            return failure.Message;
        }
    }
}
