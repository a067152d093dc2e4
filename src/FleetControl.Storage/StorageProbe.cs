using System.Data.Common;
using FleetControl.Domain;

namespace FleetControl.Storage;

/// <summary>Whether storage takes a write, found by making one. Only when asked, so that an idle venue does not wear its disk.</summary>
internal sealed class StorageProbe(Database database, SteadyClock clock)
{
    private static readonly TimeSpan GoodFor = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan GoodOnAScreenFor = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private Task<string?>? _latest;
    private DateTimeOffset _startedAt;
    private volatile string? _failure;

    /// <returns>What is wrong; null if nothing is.</returns>
    public Task<string?> CheckAsync() => CheckAsync(GoodFor);

    /// <summary>What the last check found, for a screen that asks often and cannot wait.</summary>
    public string? Glance()
    {
        _ = CheckAsync(GoodOnAScreenFor);
        return _failure;
    }

    private Task<string?> CheckAsync(TimeSpan goodFor)
    {
        lock (_gate)
        {
            if (_latest is null || (_latest.IsCompleted && clock.GetUtcNow() - _startedAt > goodFor))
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
            return _failure = null;
        }
        catch (DbException failure)
        {
            return _failure = failure.Message;
        }
    }
}
