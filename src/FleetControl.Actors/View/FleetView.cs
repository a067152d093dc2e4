using System.Collections.Concurrent;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.View;

/// <summary>
/// The one read model behind every screen. <see cref="ViewUpdaterActor"/> writes what the actors publish; anyone may
/// read.
/// </summary>
internal sealed class FleetView(VenueSource venue)
{
    /// <summary>Enough to bridge the moment until an ended run is in the archive.</summary>
    private const int MaxEndedRuns = 100;

    private static readonly Topic AlertsTopic = new(TopicKind.Alerts, "");
    private static readonly Topic VenueTopic = new(TopicKind.Venue, "");

    private readonly ConcurrentDictionary<string, DeviceStatus> _devices = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, TrackedRun> _runs = new();
    private readonly ConcurrentDictionary<string, JobStatus> _jobs = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<RunState, long> _endedRunCounts = new();
    private readonly Queue<string> _endedRunIds = new();
    private readonly bool _hasStartedWithoutDevices = venue.Current.IsUnfinished;
    private readonly TaskCompletionSource _recovered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ImmutableArray<Subscription> _subscriptions = [];
    private HashSet<string>? _devicesWithoutStatus;
    private ILookup<string, Alert> _alertsByDevice = Array.Empty<Alert>().ToLookup(alert => alert.Subject);

    /// <summary>Why the latest edit of the venue's files is not in effect.</summary>
    public ImmutableArray<Problem> VenueProblems { get; private set; } = [];

    /// <summary>None for a single server.</summary>
    public ImmutableArray<NodeStatus> Nodes { get; private set; } = [];

    public AlertState Alerts { get; private set; } = AlertState.Empty;

    /// <summary>Ends when every device has recovered its desired state.</summary>
    public Task Recovered => _hasStartedWithoutDevices ? Task.CompletedTask : _recovered.Task;

    /// <summary>Those that are running, and the latest that have ended.</summary>
    public IEnumerable<Run> Runs => _runs.Values.Select(tracked => tracked.Run);

    public DeviceStatus this[string id] => _devices.TryGetValue(id, out var status) ? status : DeviceStatus.Unknown(id);

    public IEnumerable<Alert> AlertsOf(string device) => _alertsByDevice[device];

    public HealthState HealthOf(string device) => HealthStates.Of(this[device], AlertsOf(device));

    /// <summary>How many runs have ended in this state since the server started.</summary>
    public long CountEndedRuns(RunState state) => _endedRunCounts.GetValueOrDefault(state);

    public JobStatus? FindJob(string name) => _jobs.GetValueOrDefault(name);

    public Run? FindRun(string id) => _runs.GetValueOrDefault(id)?.Run;

    /// <summary>
    /// Makes sure that a run whose id is about to be handed out can be found, even if its event is still on the way.
    /// </summary>
    public Run Track(Run run)
    {
        if (run.State != RunState.Running)
        {
            return run;
        }

        return GetOrAddRun(run).Run;
    }

    /// <summary>The run once it has ended, or as it stands when the wait is over.</summary>
    public async Task<Run> WaitForAsync(Run run, TimeSpan wait, CancellationToken cancellation)
    {
        if (run.State != RunState.Running || wait <= TimeSpan.Zero)
        {
            return run;
        }

        if (!_runs.TryGetValue(run.Id, out var tracked))
        {
            return run;
        }

        await tracked.Ended.Task.WaitAsync(wait, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return tracked.Run;
    }

    public Subscription Subscribe()
    {
        var subscription = new Subscription(Unsubscribe);
        ImmutableInterlocked.Update(ref _subscriptions, all => all.Add(subscription));
        return subscription;
    }

    /// <param name="isNews">False if only the age of the readings has changed.</param>
    public void Show(DeviceStatus status, bool isNews)
    {
        _devices[status.Id] = status;
        if (!Recovered.IsCompleted)
        {
            MarkRecovered(status.Id);
        }

        if (isNews)
        {
            NotifySubscribers(new Topic(TopicKind.Device, status.Id));
        }
    }

    public void Show(Run run)
    {
        var tracked = GetOrAddRun(run);

        // A run whose end could not be archived is followed again. Whoever waited for it has already had its end.
        if (tracked.Ended.Task.IsCompleted && run.State == RunState.Running)
        {
            return;
        }

        tracked.Run = run;
        if (run.State != RunState.Running)
        {
            MarkEnded(tracked);
        }

        NotifySubscribers(new Topic(TopicKind.Run, run.Id));
    }

    public void Show(JobStatus status)
    {
        if (FindJob(status.Name) == status)
        {
            return;
        }

        _jobs[status.Name] = status;
        NotifySubscribers(new Topic(TopicKind.Job, status.Name));
    }

    public void Show(AlertState alerts, ImmutableArray<Alert> changed)
    {
        var deviceAlerts = alerts.Open.Values.Where(alert => alert.Device is not null);
        var alertsByDevice = deviceAlerts.ToLookup(alert => alert.Subject, StringComparer.OrdinalIgnoreCase);
        Alerts = alerts;
        _alertsByDevice = alertsByDevice;
        foreach (var alert in changed)
        {
            NotifySubscribers(TopicOfSubject(alert));
            NotifySubscribers(AlertsTopic);
        }
    }

    public void Show(ImmutableArray<NodeStatus> nodes)
    {
        if (nodes.SequenceEqual(Nodes))
        {
            return;
        }

        Nodes = nodes;
        NotifySubscribers(VenueTopic);
    }

    /// <summary>The venue's files have been read anew.</summary>
    public void ShowVenueProblems(ImmutableArray<Problem> problems)
    {
        VenueProblems = problems;
        NotifySubscribers(VenueTopic);
    }

    private static Topic TopicOfSubject(Alert alert) =>
        alert.Kind switch
        {
            AlertKind.Venue or AlertKind.Node => VenueTopic,
            AlertKind.Job => new Topic(TopicKind.Job, alert.Subject),
            _ => new Topic(TopicKind.Device, alert.Subject),
        };

    private TrackedRun GetOrAddRun(Run run) => _runs.GetOrAdd(run.Id, _ => new TrackedRun(run));

    private void MarkRecovered(string deviceId)
    {
        _devicesWithoutStatus ??= [.. venue.Current.Fleet.Devices.Select(device => device.Id)];
        var isFirstStatus = _devicesWithoutStatus.Remove(deviceId);
        if (isFirstStatus && _devicesWithoutStatus.Count == 0)
        {
            _recovered.SetResult();
        }
    }

    /// <summary>A run's end may be published more than once, and counts once.</summary>
    private void MarkEnded(TrackedRun tracked)
    {
        if (!tracked.Ended.TrySetResult())
        {
            return;
        }

        var run = tracked.Run;
        _endedRunIds.Enqueue(run.Id);
        _endedRunCounts[run.State] = CountEndedRuns(run.State) + 1;
        if (_endedRunIds.Count > MaxEndedRuns)
        {
            var oldestId = _endedRunIds.Dequeue();
            _runs.TryRemove(oldestId, out _);
        }
    }

    private void Unsubscribe(Subscription subscription) =>
        ImmutableInterlocked.Update(ref _subscriptions, all => all.Remove(subscription));

    private void NotifySubscribers(Topic topic)
    {
        foreach (var subscription in _subscriptions)
        {
            subscription.MarkChanged(topic);
        }
    }

    /// <summary>The latest state of a run, and the means to wait for its end.</summary>
    private sealed class TrackedRun(Run run)
    {
        public Run Run { get; set; } = run;

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
