using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;

namespace FleetControl.Actors.Clustering;

/// <summary>What one node's actors have published since its last bulletin.</summary>
/// <param name="Number">Counts up, so that a loss is noticed.</param>
internal sealed record ViewUpdateBatch(
    long Number,
    ImmutableArray<StatusPublished> Devices,
    ImmutableArray<RunPublished> Runs,
    ImmutableArray<JobPublished> Jobs,
    AlertsPublished? Alerts
)
{
    public IEnumerable<object> Items() =>
        Devices.Concat<object>(Jobs).Concat(Runs).Concat(Alerts is null ? [] : [Alerts]);
}

/// <summary>The next bulletin. It holds only the latest of each thing, however often that has changed.</summary>
internal sealed class ViewUpdateBatchBuilder
{
    /// <summary>A status that differs only in the age of its readings is sent this seldom.</summary>
    public static readonly TimeSpan Refresher = TimeSpan.FromSeconds(15);

    /// <summary>Heartbeats share the connection, and must not wait behind a whole fleet.</summary>
    private const int MostDevices = 200;

    private readonly Dictionary<string, DateTimeOffset> _sentAt = [];
    private readonly Dictionary<string, StatusPublished> _devices = [];
    private readonly OrderedDictionary<string, RunPublished> _runs = [];
    private readonly Dictionary<string, JobPublished> _jobs = [];
    private AlertsPublished? _alerts;
    private long _number;

    /// <returns>Whether it is to be sent.</returns>
    public bool Add(object published, DateTimeOffset now)
    {
        switch (published)
        {
            case StatusPublished device
                when device.IsNews || now - _sentAt.GetValueOrDefault(device.Status.Id) > Refresher:
                _devices[device.Status.Id] = device with
                {
                    IsNews = device.IsNews || _devices.GetValueOrDefault(device.Status.Id)?.IsNews == true,
                };
                _sentAt[device.Status.Id] = now;
                return true;
            case RunPublished run:
                _runs[run.Run.Id] = run;
                return true;
            case JobPublished job:
                _jobs[job.Status.Name] = job;
                return true;
            case AlertsPublished alerts:
                _alerts = alerts with { Changed = [.. _alerts?.Changed ?? [], .. alerts.Changed] };
                return true;
            default:
                return false;
        }
    }

    /// <summary>Devices go first, so that nobody learns of a run's end before its effect. There is always at least one.</summary>
    public List<ViewUpdateBatch> Take()
    {
        var bulletins = _devices
            .Values.Chunk(MostDevices)
            .DefaultIfEmpty([])
            .Select(devices => new ViewUpdateBatch(++_number, [.. devices], [], [], null))
            .ToList();
        bulletins[^1] = bulletins[^1] with { Runs = [.. _runs.Values], Jobs = [.. _jobs.Values], Alerts = _alerts };
        _devices.Clear();
        _runs.Clear();
        _jobs.Clear();
        _alerts = null;
        return bulletins;
    }
}
