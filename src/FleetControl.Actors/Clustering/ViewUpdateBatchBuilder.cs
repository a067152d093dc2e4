using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;

namespace FleetControl.Actors.Clustering;

/// <summary>Gathers the next batches. It holds only the latest of each thing, however often that has changed.</summary>
internal sealed class ViewUpdateBatchBuilder
{
    /// <summary>Heartbeats share the connection, and must not wait behind a whole fleet.</summary>
    private const int MaxDevicesPerBatch = 200;

    /// <summary>A status that differs only in the age of its readings is sent this seldom.</summary>
    private static readonly TimeSpan UnchangedStatusInterval = TimeSpan.FromSeconds(15);

    private readonly Dictionary<string, DateTimeOffset> _statusSentAt = [];
    private readonly Dictionary<string, StatusPublished> _devices = [];
    private readonly OrderedDictionary<string, RunPublished> _runs = [];
    private readonly Dictionary<string, JobPublished> _jobs = [];
    private AlertsPublished? _alerts;
    private long _lastNumber;

    /// <returns>Whether it is to be sent.</returns>
    public bool TryAdd(IPublished published, DateTimeOffset now)
    {
        switch (published)
        {
            case StatusPublished device:
                return TryAddStatus(device, now);
            case RunPublished run:
                _runs[run.Run.Id] = run;
                return true;
            case JobPublished job:
                _jobs[job.Status.Name] = job;
                return true;
            case AlertsPublished alerts:
                AddAlerts(alerts);
                return true;
            default:
                return false;
        }
    }

    /// <summary>
    /// Empties the builder into at least one batch. Devices go first, so that nobody learns of a run's end before its
    /// effect.
    /// </summary>
    public List<ViewUpdateBatch> TakeBatches()
    {
        var batches = new List<ViewUpdateBatch>();
        foreach (var devices in _devices.Values.Chunk(MaxDevicesPerBatch).DefaultIfEmpty([]))
        {
            _lastNumber++;
            batches.Add(new ViewUpdateBatch(_lastNumber, [.. devices], Runs: [], Jobs: [], Alerts: null));
        }

        batches[^1] = batches[^1] with { Runs = [.. _runs.Values], Jobs = [.. _jobs.Values], Alerts = _alerts };
        _devices.Clear();
        _runs.Clear();
        _jobs.Clear();
        _alerts = null;
        return batches;
    }

    private bool TryAddStatus(StatusPublished published, DateTimeOffset now)
    {
        var deviceId = published.Status.Id;
        var isDue = published.IsNews || now - _statusSentAt.GetValueOrDefault(deviceId) > UnchangedStatusInterval;
        if (!isDue)
        {
            return false;
        }

        var replacesNews = _devices.TryGetValue(deviceId, out var replaced) && replaced.IsNews;
        _devices[deviceId] = published with { IsNews = published.IsNews || replacesNews };
        _statusSentAt[deviceId] = now;
        return true;
    }

    private void AddAlerts(AlertsPublished published)
    {
        var changedEarlier = _alerts?.Changed ?? [];
        _alerts = published with { Changed = [.. changedEarlier, .. published.Changed] };
    }
}
