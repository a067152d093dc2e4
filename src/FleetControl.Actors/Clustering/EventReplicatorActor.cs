using Akka.Actor;
using Akka.Cluster;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Runs;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Storage;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Joins the nodes' event streams, so that each node's read model shows the whole venue. Nothing is resent: a node
/// that may have missed something asks the actors themselves to publish again how things stand.
/// </summary>
internal sealed class EventReplicatorActor : ReceiveActor, IWithTimers
{
    /// <summary>How long an event waits for others to share its batch.</summary>
    private static readonly TimeSpan BatchDelay = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(1);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly ViewUpdateBatchBuilder _nextBatch = new();
    private readonly Dictionary<IActorRef, long> _lastBatchNumbers = [];

    /// <summary>By device id, the node that its latest status came from.</summary>
    private readonly Dictionary<string, Address> _deviceNodes = [];
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly ActorAddresses _addresses;
    private readonly RunArchive _archive;
    private readonly SteadyClock _clock;
    private bool _mayHaveMissedEvents = true;

    public EventReplicatorActor(
        VenueSource venue,
        FleetView view,
        ActorAddresses addresses,
        RunArchive archive,
        SteadyClock clock
    )
    {
        _venue = venue;
        _view = view;
        _addresses = addresses;
        _archive = archive;
        _clock = clock;
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IReachabilityEvent),
            typeof(ClusterEvent.MemberDowned),
            typeof(ClusterEvent.MemberRemoved)
        );

        Receive<ViewUpdateBatch>(OnBatchReceived);
        Receive<SendBatch>(_ => Broadcast());
        Receive<Tick>(OnTick);
        Receive<ClusterEvent.UnreachableMember>(unreachable => MarkDevicesInDoubt(unreachable.Member));
        Receive<ClusterEvent.MemberDowned>(downed => MarkDevicesInDoubt(downed.Member));
        Receive<ClusterEvent.IClusterDomainEvent>(OnOtherClusterEvent);
        Receive<VenueSupervisorStarted>(OnVenueSupervisorStarted);
        Receive<ArchivedRunsFound>(OnArchivedRunsFound);
        Receive<IPublished>(OnPublished);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);

    private static void PublishLocally(IPublished published) => Context.System.EventStream.Publish(published);

    private static void OnArchivedRunsFound(ArchivedRunsFound found)
    {
        foreach (var run in found.Runs)
        {
            PublishLocally(new RunPublished(run));
        }
    }

    private void OnOtherClusterEvent(ClusterEvent.IClusterDomainEvent _) => _mayHaveMissedEvents = true;

    private void OnVenueSupervisorStarted(VenueSupervisorStarted _) => RequestRepublish(_venue.Current.Fleet.Devices);

    private void OnPublished(IPublished published)
    {
        // The event stream passes the publisher on as the sender. What this actor has brought in is not sent out.
        if (Sender.Equals(Self))
        {
            return;
        }

        RecordDeviceNode(published, _cluster.SelfAddress);
        var isAdded = _nextBatch.TryAdd(published, _clock.GetUtcNow());
        if (isAdded && !Timers.IsTimerActive(nameof(SendBatch)))
        {
            Timers.StartSingleTimer(nameof(SendBatch), new SendBatch(), BatchDelay);
        }
    }

    private void Broadcast()
    {
        var batches = _nextBatch.TakeBatches();
        var otherMembers = _cluster.State.ReachableMembers().Where(member => member.Address != _cluster.SelfAddress);
        foreach (var member in otherMembers)
        {
            foreach (var batch in batches)
            {
                Context.SelectSelfOn(member.Address).Tell(batch);
            }
        }
    }

    private void OnBatchReceived(ViewUpdateBatch batch)
    {
        // A node that has been given up on may wake and report devices that are no longer its own.
        var node = Sender.Path.Address;
        if (!_cluster.State.ReachableMembers().Any(member => member.Address == node))
        {
            return;
        }

        if (_lastBatchNumbers.TryGetValue(Sender, out var lastNumber) && batch.Number != lastNumber + 1)
        {
            _mayHaveMissedEvents = true;
        }

        _lastBatchNumbers[Sender] = batch.Number;
        foreach (var published in batch.ToEvents())
        {
            RecordDeviceNode(published, node);
            PublishLocally(published);
        }
    }

    private void RecordDeviceNode(IPublished published, Address node)
    {
        if (published is StatusPublished device)
        {
            _deviceNodes[device.Status.Id] = node;
        }
    }

    private void OnTick(Tick _)
    {
        // An empty batch shows a loss just as well as a full one.
        Broadcast();
        if (_cluster.SelfMember.Status != MemberStatus.Up)
        {
            return;
        }

        var devicesWithoutStatus = FindDevicesWithoutStatus();
        if (_mayHaveMissedEvents)
        {
            RequestRepublish(_venue.Current.Fleet.Devices);
            _mayHaveMissedEvents = false;
        }
        else if (!devicesWithoutStatus.IsEmpty)
        {
            RequestRepublish(devicesWithoutStatus);
        }

        // Devices that only this node's files have may never report, and the node must come up to say so.
        if (_view.Nodes.Any(node => node.HasOtherVenue))
        {
            foreach (var device in devicesWithoutStatus)
            {
                PublishLocally(new StatusPublished(_view[device.Id], IsNews: true));
            }
        }
    }

    /// <summary>The devices that this node's start still waits for.</summary>
    private ImmutableArray<DeviceSpec> FindDevicesWithoutStatus()
    {
        if (_view.Recovered.IsCompleted)
        {
            return [];
        }

        return _venue.Current.Fleet.Devices.RemoveAll(device => _deviceNodes.ContainsKey(device.Id));
    }

    private void RequestRepublish(ImmutableArray<DeviceSpec> devices)
    {
        _addresses.VenueSupervisor.Tell(new RepublishAll());
        foreach (var device in devices)
        {
            _addresses.Devices.Tell(new RepublishStatus(device.Id));
        }

        // Nobody publishes a run again that has ended meanwhile, but the archive has it.
        var shownAsRunning = _view.Runs.Where(run => run.State == RunState.Running);
        var lookups = shownAsRunning.Select(run => _archive.FindAsync(run.Id));
        Task.WhenAll(lookups).PipeTo(Self, success: found => new ArchivedRunsFound([.. found.OfType<Run>()]));
    }

    /// <summary>The last statuses from a silent node are not shown as if they still held.</summary>
    private void MarkDevicesInDoubt(Member silent)
    {
        foreach (var (deviceId, node) in _deviceNodes)
        {
            if (node == silent.Address)
            {
                var status = _view[deviceId].ToUnknown($"its node {silent.NodeName()} does not answer");
                PublishLocally(new StatusPublished(status, IsNews: true));
            }
        }
    }

    /// <summary>Timer: send the events that have gathered.</summary>
    private sealed record SendBatch;

    /// <summary>Timer: send a batch in any case, and ask for what may have been missed.</summary>
    private sealed record Tick;

    /// <summary>Runs that the view showed as running, and that have ended.</summary>
    private sealed record ArchivedRunsFound(List<Run> Runs);
}
