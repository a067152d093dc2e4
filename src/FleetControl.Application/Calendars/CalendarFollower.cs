using FleetControl.Actors;
using FleetControl.Application.Connections;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.Hosting;

namespace FleetControl.Application.Calendars;

/// <summary>Has each calendar of the running venue read when it is due. One that is slow delays no other.</summary>
internal sealed class CalendarFollower(
    VenueSource venue,
    VenueKind kind,
    CalendarRefresher refresher,
    ConnectionBoard board,
    IHostApplicationLifetime lifetime,
    TimeProvider clock
) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan MaxWaitAtStart = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, Reading> _readings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lock _lock = new();

    /// <summary>
    /// The scheduler makes up for the outage only after this, so it goes by the kept copies at least, and by what has
    /// been cancelled or closed meanwhile if the calendars answer quickly.
    /// </summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await StartDueReadings()
            .WaitAsync(MaxWaitAtStart, cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await WaitForReadings().WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Reads every calendar afresh, which a reading that is under way may have begun too early for.</summary>
    public async Task ReadNowAsync()
    {
        await WaitForReadings().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await StartDueReadings(isAllDue: true).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(PollInterval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            _ = StartDueReadings();
        }
    }

    private Task WaitForReadings()
    {
        lock (_lock)
        {
            return Task.WhenAll(_readings.Values.Select(reading => reading.Result));
        }
    }

    /// <returns>Ends when the readings that are under way have.</returns>
    private Task StartDueReadings(bool isAllDue = false)
    {
        lock (_lock)
        {
            var current = venue.Current;
            ForgetRemoved(current);
            foreach (var source in current.Calendars)
            {
                StartIfDue(source, current.TimeZone, isAllDue);
            }

            return WaitForReadings();
        }
    }

    private void ForgetRemoved(Venue current)
    {
        var names = current.Calendars.Select(source => source.Name);
        foreach (var name in _readings.Keys.Except(names, _readings.Comparer).ToList())
        {
            if (_readings[name].Result.IsCompleted)
            {
                _readings.Remove(name);
                refresher.Forget(name);
            }
        }
    }

    private void StartIfDue(CalendarSource source, TimeZoneInfo zone, bool isAllDue)
    {
        if (kind.IsRehearsal)
        {
            board.Report(CalendarSource.LabelOf(source.Name), isWorking: false, "A rehearsal reads no calendars.");
            return;
        }

        if (!_readings.TryGetValue(source.Name, out var latest))
        {
            refresher.Recover(source);
        }
        else if (!latest.Result.IsCompleted || !(isAllDue || IsDue(latest, source, zone)))
        {
            return;
        }

        var result = Task.Run(() => refresher.RefreshAsync(source, lifetime.ApplicationStopping));
        _readings[source.Name] = new Reading(source, zone.Id, clock.GetTimestamp(), result);
    }

    private bool IsDue(Reading latest, CalendarSource source, TimeZoneInfo zone)
    {
        var isEdited = !source.HasSameAddressAs(latest.Source) || source.Name != latest.Source.Name;
        var hasFailed = latest.Result is not { IsCompletedSuccessfully: true, Result: true };
        var age = clock.GetElapsedTime(latest.StartedAt);
        return isEdited || zone.Id != latest.ZoneId || age >= source.Refresh || (hasFailed && age >= RetryInterval);
    }

    /// <summary>The latest attempt to read one calendar.</summary>
    private sealed record Reading(CalendarSource Source, string ZoneId, long StartedAt, Task<bool> Result);
}
