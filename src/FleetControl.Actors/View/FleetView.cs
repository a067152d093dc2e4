using System.Collections.Concurrent;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.View;

/// <summary>The one read model behind every screen. Each part has one writer; anyone may read.</summary>
internal sealed class FleetView(VenueSource venue)
{
    /// <summary>Enough to bridge the moment until an ended run is in the archive.</summary>
    private const int EndedRunsKept = 100;

    private readonly ConcurrentDictionary<string, DeviceStatus> _devices = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, TrackedRun> _runs = new();
    private readonly ConcurrentDictionary<string, JobStatus> _jobs = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<RunState, long> _runsEnded = new();
    private readonly Queue<string> _ended = new();
    private readonly TaskCompletionSource _recovered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ImmutableArray<Subscription> _subscriptions = [];
    private HashSet<string>? _unheard;
    private ILookup<string, Alert> _alertsByDevice = Array.Empty<Alert>().ToLookup(alert => alert.Subject);

    /// <summary>Why the latest edit of the venue's files is not in effect.</summary>
    public ImmutableArray<Problem> VenueProblems { get; private set; } = [];

    /// <summary>None for a single server.</summary>
    public ImmutableArray<NodeStatus> Nodes { get; private set; } = [];

    public AlertState Alerts { get; private set; } = AlertState.Empty;

    /// <summary>Ends when every device has recovered its desired state.</summary>
    public Task Recovered => _recovered.Task;

    /// <summary>Those that are running, and the latest that have ended.</summary>
    public IEnumerable<Run> Runs => _runs.Values.Select(tracked => tracked.Run);

    public DeviceStatus this[string id] => _devices.TryGetValue(id, out var status) ? status : DeviceStatus.Unknown(id);

    public IEnumerable<Alert> AlertsOf(string device) => _alertsByDevice[device];

    public HealthState HealthOf(string device) => HealthStates.Of(this[device], AlertsOf(device));

    public long RunsEnded(RunState state) => _runsEnded.GetValueOrDefault(state);

    public JobStatus? FindJob(string name) => _jobs.GetValueOrDefault(name);

    public Run? FindRun(string id) => _runs.GetValueOrDefault(id)?.Run;

    /// <summary>Makes sure that a run whose id is about to be handed out can be found, even if its news is still on the way.</summary>
    public Run Track(Run run) =>
        run.State == RunState.Running ? _runs.GetOrAdd(run.Id, _ => new TrackedRun(run)).Run : run;

    /// <summary>The run once it has ended, or as it stands when the wait is over.</summary>
    public async Task<Run> WaitForAsync(Run run, TimeSpan wait, CancellationToken cancellation)
    {
        if (run.State != RunState.Running || wait <= TimeSpan.Zero || !_runs.TryGetValue(run.Id, out var tracked))
        {
            return run;
        }

        await tracked.Ended.Task.WaitAsync(wait, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return tracked.Run;
    }

    public Subscription Subscribe()
    {
        var subscription = new Subscription(gone =>
            ImmutableInterlocked.Update(ref _subscriptions, all => all.Remove(gone))
        );
        ImmutableInterlocked.Update(ref _subscriptions, all => all.Add(subscription));
        return subscription;
    }

    public void Show(DeviceStatus status, bool isNews)
    {
        _devices[status.Id] = status;
        if (!Recovered.IsCompleted)
        {
            _unheard ??= [.. venue.Current.Fleet.Devices.Select(device => device.Id)];
            if (_unheard.Remove(status.Id) && _unheard.Count == 0)
            {
                _recovered.SetResult();
            }
        }

        if (isNews)
        {
            Announce(new Topic(TopicKind.Device, status.Id));
        }
    }

    public void Show(Run run)
    {
        var tracked = _runs.GetOrAdd(run.Id, _ => new TrackedRun(run));
        tracked.Run = run;
        if (run.State != RunState.Running && tracked.Ended.TrySetResult())
        {
            _ended.Enqueue(run.Id);
            _runsEnded[run.State] = RunsEnded(run.State) + 1;
        }

        if (_ended.Count > EndedRunsKept)
        {
            _runs.TryRemove(_ended.Dequeue(), out _);
        }

        Announce(new Topic(TopicKind.Run, run.Id));
    }

    public void Show(JobStatus status)
    {
        if (FindJob(status.Name) != status)
        {
            _jobs[status.Name] = status;
            Announce(new Topic(TopicKind.Job, status.Name));
        }
    }

    public void Show(AlertState book, ImmutableArray<Alert> changed)
    {
        (Alerts, _alertsByDevice) = (
            book,
            book.Open.Values.Where(alert => alert.Device is not null)
                .ToLookup(alert => alert.Subject, StringComparer.OrdinalIgnoreCase)
        );
        foreach (var alert in changed)
        {
            Announce(new Topic(alert.Device is null ? TopicKind.Job : TopicKind.Device, alert.Subject));
            Announce(new Topic(TopicKind.Alerts, ""));
        }
    }

    public void ShowVenue(ImmutableArray<Problem> problems)
    {
        VenueProblems = problems;
        Announce(new Topic(TopicKind.Venue, ""));
    }

    public void Show(ImmutableArray<NodeStatus> nodes)
    {
        if (!nodes.SequenceEqual(Nodes))
        {
            Nodes = nodes;
            Announce(new Topic(TopicKind.Venue, ""));
        }
    }

    private void Announce(Topic topic)
    {
        foreach (var subscription in _subscriptions)
        {
            subscription.Mark(topic);
        }
    }

    private sealed class TrackedRun(Run run)
    {
        public Run Run { get; set; } = run;

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
