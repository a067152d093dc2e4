using System.Data.Common;
using FleetControl.Domain;

namespace FleetControl.Storage;

/// <summary>
/// Finds out whether storage takes a write, by making one. It does so only when asked, so that an idle venue does not
/// wear its disk.
/// </summary>
internal sealed class StorageProbe(Database database, SteadyClock clock)
{
    private static readonly TimeSpan MaxResultAge = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxResultAgeOnScreen = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private Task<string?>? _latestCheck;
    private DateTimeOffset _latestCheckStartedAt;
    private volatile string? _lastFailure;

    /// <returns>What is wrong; null if nothing is.</returns>
    public Task<string?> CheckAsync() => GetOrStartCheck(MaxResultAge);

    /// <summary>What the last check found, for a screen that asks often and cannot wait.</summary>
    public string? GetLastFailure()
    {
        _ = GetOrStartCheck(MaxResultAgeOnScreen);
        return _lastFailure;
    }

    private Task<string?> GetOrStartCheck(TimeSpan maxAge)
    {
        lock (_lock)
        {
            if (_latestCheck is null || IsOutdated(_latestCheck, maxAge))
            {
                _latestCheckStartedAt = clock.GetUtcNow();
                _latestCheck = Task.Run(TryWriteAsync);
            }

            return _latestCheck;
        }
    }

    private bool IsOutdated(Task latestCheck, TimeSpan maxAge) =>
        latestCheck.IsCompleted && clock.GetUtcNow() - _latestCheckStartedAt > maxAge;

    private async Task<string?> TryWriteAsync()
    {
        try
        {
            await database.ExecuteAsync([new Statement("UPDATE probe SET at = @p0", clock.GetUtcNow())]);
            _lastFailure = null;
            return null;
        }
        catch (DbException failure)
        {
            _lastFailure = failure.Message;
            return failure.Message;
        }
    }
}
