using FleetControl.Actors;
using FleetControl.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetControl.Application.Backups;

/// <summary>Sees that each night has its backup. One that was missed is made a minute after the next start.</summary>
internal sealed partial class NightlyBackup(
    AutomaticBackups backups,
    Database database,
    VenueSource venue,
    TimeProvider clock,
    ILogger<NightlyBackup> logger
) : BackgroundService
{
    private static readonly TimeSpan TimeOfDay = TimeSpan.FromHours(3);
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromHours(1);

    private readonly PeriodicTimer _timer = new(CheckInterval, clock);

    /// <summary>The date of the latest backup time that has passed, on the venue's wall clock.</summary>
    public static DateOnly GetLatestNight(DateTimeOffset now, TimeZoneInfo zone) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(now, zone).DateTime - TimeOfDay);

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A start that fails disposes of the timer, and an ordinary stop does the same here.
        await using var stopping = stoppingToken.Register(_timer.Dispose);
        long? failedAt = null;
        while (await _timer.WaitForNextTickAsync(CancellationToken.None))
        {
            if (failedAt is null || clock.GetElapsedTime(failedAt.Value) >= RetryInterval)
            {
                var startedAt = clock.GetTimestamp();
                failedAt = await TryBackUpAsync() ? null : startedAt;
            }
        }
    }

    private async Task<bool> TryBackUpAsync()
    {
        var current = venue.Current;
        try
        {
            var night = GetLatestNight(clock.GetUtcNow(), current.TimeZone);
            if (await backups.MakeNightlyAsync(database, night) is { } folder)
            {
                LogMade(current.Name, folder);
            }

            return true;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            LogFailed(current.Name, failure.Message);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Information, "Backed up {Venue} to {Folder}")]
    private partial void LogMade(string venue, string folder);

    [LoggerMessage(LogLevel.Warning, "The nightly backup of {Venue} failed, and is tried again in an hour: {Cause}")]
    private partial void LogFailed(string venue, string cause);
}
