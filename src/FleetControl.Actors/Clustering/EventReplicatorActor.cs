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
/// that may have missed something asks the actors themselves to say again how things stand.
/// </summary>
internal sealed class EventReplicatorActor : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan Gather = TimeSpan.FromMilliseconds(10);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly ViewUpdateBatchBuilder _draft = new();
    private readonly Dictionary<IActorRef, long> _numbers = [];
    private readonly Dictionary<string, Address> _drivenBy = [];
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly ActorAddresses _switchboard;
    private readonly RunArchive _archive;
    private bool _hasMissed = true;

    public EventReplicatorActor(
        VenueSource venue,
        FleetView view,
        ActorAddresses switchboard,
        RunArchive archive,
        SteadyClock clock
    )
    {
        (_venue, _view, _switchboard, _archive) = (venue, view, switchboard, archive);
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IReachabilityEvent),
            typeof(ClusterEvent.MemberDowned),
            typeof(ClusterEvent.MemberRemoved)
        );

        Receive<ViewUpdateBatch>(OnBulletin);
        Receive<Send>(_ => Broadcast());
        Receive<Tick>(OnTick);
        Receive<ClusterEvent.UnreachableMember>(gone => Doubt(gone.Member));
        Receive<ClusterEvent.MemberDowned>(gone => Doubt(gone.Member));
        Receive<ClusterEvent.IClusterDomainEvent>(_ =>
        {
            _hasMissed = true;
        });
        Receive<VenueSupervisorStarted>(_ => RollCall(venue.Current.Fleet.Devices));
        Receive<Archived>(archived =>
            archived.Runs.ForEach(run => Context.System.EventStream.Publish(new RunPublished(run)))
        );

        // The event stream passes the publisher on as the sender, so this is not what it has itself brought in.
        Receive<IPublished>(
            _ => !Sender.Equals(Self),
            published =>
            {
                if (published is StatusPublished device)
                {
                    _drivenBy[device.Status.Id] = _cluster.SelfAddress;
                }

                if (_draft.Add(published, clock.GetUtcNow()) && !Timers.IsTimerActive(nameof(Send)))
                {
                    Timers.StartSingleTimer(nameof(Send), new Send(), Gather);
                }
            }
        );
        Receive<IPublished>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(1));

    private void Broadcast()
    {
        var bulletins = _draft.Take();
        foreach (var member in _cluster.State.InTouch().Where(member => member.Address != _cluster.SelfAddress))
        {
            bulletins.ForEach(bulletin => Context.TwinAt(member.Address).Tell(bulletin));
        }
    }

    /// <summary>A node that has been given up on may wake and speak of devices that are no longer its own.</summary>
    private void OnBulletin(ViewUpdateBatch bulletin)
    {
        if (!_cluster.State.InTouch().Any(member => member.Address == Sender.Path.Address))
        {
            return;
        }

        _hasMissed |= _numbers.TryGetValue(Sender, out var last) && bulletin.Number != last + 1;
        _numbers[Sender] = bulletin.Number;
        foreach (var published in bulletin.Items())
        {
            if (published is StatusPublished device)
            {
                _drivenBy[device.Status.Id] = Sender.Path.Address;
            }

            Context.System.EventStream.Publish(published);
        }
    }

    /// <summary>An empty bulletin shows a loss just as well as a full one.</summary>
    private void OnTick(Tick _)
    {
        Broadcast();
        if (_cluster.SelfMember.Status != MemberStatus.Up)
        {
            return;
        }

        var unheard = _view.Recovered.IsCompleted
            ? []
            : _venue.Current.Fleet.Devices.RemoveAll(device => _drivenBy.ContainsKey(device.Id));
        if (_hasMissed || !unheard.IsEmpty)
        {
            RollCall(_hasMissed ? _venue.Current.Fleet.Devices : unheard);
            _hasMissed = false;
        }

        // Devices that only this node's files have may never speak, and it must come up to say so.
        foreach (var device in _view.Nodes.Any(node => node.HasOtherVenue) ? unheard : [])
        {
            Context.System.EventStream.Publish(new StatusPublished(_view[device.Id], IsNews: true));
        }
    }

    private void RollCall(ImmutableArray<DeviceSpec> devices)
    {
        _switchboard.VenueSupervisor.Tell(new RepublishAll());
        foreach (var device in devices)
        {
            _switchboard.Devices.Tell(new RepublishStatus(device.Id));
        }

        Task.WhenAll(_view.Runs.Where(run => run.State == RunState.Running).Select(run => _archive.FindAsync(run.Id)))
            .PipeTo(Self, success: found => new Archived([.. found.OfType<Run>()]));
    }

    /// <summary>The last word of a silent node is not shown as if it still held.</summary>
    private void Doubt(Member silent)
    {
        foreach (var (id, _) in _drivenBy.Where(device => device.Value == silent.Address))
        {
            Context.System.EventStream.Publish(
                new StatusPublished(_view[id].InDoubt($"its node {silent.Name()} does not answer"), IsNews: true)
            );
        }
    }

    private sealed record Send;

    private sealed record Tick;

    private sealed record Archived(List<Run> Runs);
}
