using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.Clustering;

/// <param name="Uid">Tells the sender from an earlier process at its address.</param>
/// <param name="Venue">The fingerprint of its venue files.</param>
internal sealed record LeaseHeartbeat(long Uid, DateTimeOffset SentAt, string Venue);

/// <summary>The greeter is a member in good standing.</summary>
internal sealed record LeaseHeartbeatAck(DateTimeOffset SentAt);

/// <summary>Greets the other nodes, renews the <see cref="Lease"/> from their answers, and shows how they are.</summary>
internal sealed class LeaseRenewalActor : ReceiveActor, IWithTimers
{
    private const int TicksPerTerm = 10;

    /// <summary>Longer than the resolver takes. Counted in ticks, as time that was spent frozen proves nothing.</summary>
    private const int MostTicksAlone = 4 * TicksPerTerm;

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Dictionary<Address, DateTimeOffset> _vouchedAt = [];
    private readonly Dictionary<Address, string> _venues = [];
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly Lease _lease;
    private readonly SteadyClock _clock;
    private readonly NodeOptions _node;
    private int _ticksAlone;

    public LeaseRenewalActor(VenueSource venue, FleetView view, Lease lease, SteadyClock clock, NodeOptions node)
    {
        (_venue, _view, _lease, _clock, _node) = (venue, view, lease, clock, node);
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));

        Receive<Tick>(OnTick);
        Receive<ClusterEvent.IMemberEvent>(_ => Greet());
        Receive<LeaseHeartbeat>(OnGreeting);
        Receive<LeaseHeartbeatAck>(vouched =>
        {
            _vouchedAt[Sender.Path.Address] = vouched.SentAt;
            Renew();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Those that count in the split-brain resolver's majority too.</summary>
    private IEnumerable<Member> Voters =>
        _cluster.State.Members.Where(member =>
            member.Address != _cluster.SelfAddress && member.Status is MemberStatus.Up or MemberStatus.Leaving
        );

    protected override void PreStart() => Self.Tell(new Tick());

    protected override void PostStop() => _lease.HoldUntil(default);

    /// <summary>Others may go on answering the heartbeats of a node that they have removed, which then never finds out from Akka.</summary>
    private void OnTick(Tick tick)
    {
        // A periodic timer would make up for a freeze with a burst.
        Timers.StartSingleTimer(nameof(Tick), tick, Quorum.Term / TicksPerTerm);
        Greet();
        _ticksAlone = _lease.IsHeld || _cluster.SelfMember.Status != MemberStatus.Up ? 0 : _ticksAlone + 1;
        if (_ticksAlone == MostTicksAlone)
        {
            _log.Warning("No majority vouches for this node, so it gives up its place");
            _cluster.Down(_cluster.SelfAddress);
        }
    }

    private void Greet()
    {
        var greeting = new LeaseHeartbeat(
            _cluster.SelfUniqueAddress.Uid,
            _clock.GetUtcNow(),
            _venue.Current.Fingerprint
        );
        foreach (var member in Voters)
        {
            Context.TwinAt(member.Address).Tell(greeting);
        }

        Renew();
        Show(_cluster.State);
    }

    private void OnGreeting(LeaseHeartbeat greeting)
    {
        _venues[Sender.Path.Address] = greeting.Venue;
        if (
            _cluster
                .State.InTouch()
                .Any(member => member.Address == Sender.Path.Address && member.UniqueAddress.Uid == greeting.Uid)
        )
        {
            Sender.Tell(new LeaseHeartbeatAck(greeting.SentAt));
        }
    }

    private void Renew() =>
        _lease.HoldUntil(
            _cluster.SelfMember.Status is MemberStatus.Up or MemberStatus.Leaving
                ? Quorum.HoldsUntil([.. Voters.Select(member => _vouchedAt.GetValueOrDefault(member.Address))])
                : default
        );

    private void Show(ClusterEvent.CurrentClusterState state)
    {
        var oldest = state.Members.UpByAge().FirstOrDefault();
        ImmutableArray<NodeStatus> nodes =
        [
            .. state.Members.Select(member => new NodeStatus(
                member.Name(),
                $"{member.Address.Host}:{member.Address.Port}",
                member.Status switch
                {
                    _ when !state.InTouch().Contains(member) => NodeState.Unreachable,
                    MemberStatus.Joining => NodeState.Joining,
                    MemberStatus.Up => NodeState.Up,
                    _ => NodeState.Leaving,
                },
                member.Equals(oldest),
                _venues.TryGetValue(member.Address, out var theirs) && theirs != _venue.Current.Fingerprint
            )),
        ];

        // A node that has died is soon removed, and the cluster would look whole with its spare gone.
        var absent = _node
            .Seeds.Select(seed => $"{seed.Host}:{seed.Port}")
            .Except(nodes.Select(node => node.Address), StringComparer.OrdinalIgnoreCase)
            .ToList();
        nodes = nodes.IsEmpty
            ? nodes
            :
            [
                .. nodes,
                .. absent.Select(seed => new NodeStatus(
                    seed,
                    seed,
                    NodeState.Missing,
                    IsOldest: false,
                    HasOtherVenue: false
                )),
            ];
        foreach (var node in nodes.Except(_view.Nodes))
        {
            if (node.Problem is { } problem)
            {
                _log.Warning("{Problem}", problem);
            }
            else
            {
                _log.Info("Node {Node} ({Address}) is {State}", node.Name, node.Address, Wording.Word(node.State));
            }
        }

        _view.Show(nodes);
    }

    private sealed record Tick;
}
