using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Sends heartbeats to the other nodes, renews the <see cref="Lease"/> from their answers, and shows how they are.
/// </summary>
internal sealed class LeaseRenewalActor : ReceiveActor, IWithTimers
{
    private const int TicksPerTerm = 10;

    /// <summary>
    /// Longer than the split-brain resolver takes. Counted in ticks, as time that was spent frozen proves nothing.
    /// </summary>
    private const int MaxTicksWithoutLease = 4 * TicksPerTerm;

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Cluster _cluster = Cluster.Get(Context.System);

    /// <summary>By node, when the latest heartbeat that it has acknowledged was sent.</summary>
    private readonly Dictionary<Address, DateTimeOffset> _acknowledgedAt = [];
    private readonly Dictionary<Address, string> _venueFingerprints = [];
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly Lease _lease;
    private readonly SteadyClock _clock;
    private readonly NodeOptions _node;
    private int _ticksWithoutLease;

    public LeaseRenewalActor(VenueSource venue, FleetView view, Lease lease, SteadyClock clock, NodeOptions node)
    {
        _venue = venue;
        _view = view;
        _lease = lease;
        _clock = clock;
        _node = node;
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));

        Receive<Tick>(OnTick);
        Receive<ClusterEvent.IMemberEvent>(_ => CheckMembers());
        Receive<LeaseHeartbeat>(OnHeartbeat);
        Receive<LeaseHeartbeatAck>(OnHeartbeatAck);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<Member> OtherVoters =>
        _cluster.State.Members.Where(member => member.Address != _cluster.SelfAddress && IsVoter(member));

    protected override void PreStart() => Self.Tell(new Tick());

    protected override void PostStop() => _lease.Release();

    /// <summary>These count in the split-brain resolver's majority too.</summary>
    private static bool IsVoter(Member member) => member.Status is MemberStatus.Up or MemberStatus.Leaving;

    private static NodeState GetNodeState(Member member, ClusterEvent.CurrentClusterState state)
    {
        if (!state.ReachableMembers().Contains(member))
        {
            return NodeState.Unreachable;
        }

        return member.Status switch
        {
            MemberStatus.Joining => NodeState.Joining,
            MemberStatus.Up => NodeState.Up,
            _ => NodeState.Leaving,
        };
    }

    private void OnTick(Tick tick)
    {
        // A periodic timer would make up for a freeze with a burst.
        Timers.StartSingleTimer(nameof(Tick), tick, Quorum.LeaseDuration / TicksPerTerm);
        CheckMembers();
        LeaveIfLongWithoutLease();
    }

    /// <summary>
    /// Others may go on answering Akka's heartbeats from a node that they have removed, which then never finds out
    /// from Akka.
    /// </summary>
    private void LeaveIfLongWithoutLease()
    {
        if (_lease.IsHeld || _cluster.SelfMember.Status != MemberStatus.Up)
        {
            _ticksWithoutLease = 0;
            return;
        }

        _ticksWithoutLease++;
        if (_ticksWithoutLease == MaxTicksWithoutLease)
        {
            _log.Warning("No majority vouches for this node, so it gives up its place");
            _cluster.Down(_cluster.SelfAddress);
        }
    }

    private void CheckMembers()
    {
        SendHeartbeats();
        RenewLease();
        ShowNodes();
    }

    private void SendHeartbeats()
    {
        var uid = _cluster.SelfUniqueAddress.Uid;
        var heartbeat = new LeaseHeartbeat(uid, _clock.GetUtcNow(), _venue.Current.Fingerprint);
        foreach (var member in OtherVoters)
        {
            Context.SelectSelfOn(member.Address).Tell(heartbeat);
        }
    }

    private void OnHeartbeat(LeaseHeartbeat heartbeat)
    {
        var node = Sender.Path.Address;
        _venueFingerprints[node] = heartbeat.Venue;

        var members = _cluster.State.ReachableMembers();
        var isMember = members.Any(member => member.Address == node && member.UniqueAddress.Uid == heartbeat.Uid);
        if (isMember)
        {
            Sender.Tell(new LeaseHeartbeatAck(heartbeat.SentAt));
        }
    }

    private void OnHeartbeatAck(LeaseHeartbeatAck ack)
    {
        _acknowledgedAt[Sender.Path.Address] = ack.SentAt;
        RenewLease();
    }

    private void RenewLease()
    {
        if (!IsVoter(_cluster.SelfMember))
        {
            _lease.Release();
            return;
        }

        var acknowledgedAt = OtherVoters.Select(member => _acknowledgedAt.GetValueOrDefault(member.Address));
        _lease.HoldUntil(Quorum.GetLeaseExpiry([.. acknowledgedAt]));
    }

    private void ShowNodes()
    {
        var nodes = DescribeNodes(_cluster.State);
        foreach (var changed in nodes.Except(_view.Nodes))
        {
            LogStatus(changed);
        }

        _view.Show(nodes);
    }

    private ImmutableArray<NodeStatus> DescribeNodes(ClusterEvent.CurrentClusterState state)
    {
        if (state.Members.IsEmpty)
        {
            return [];
        }

        var oldest = state.Members.UpByAge().FirstOrDefault();
        var members = state
            .Members.Select(member => new NodeStatus(
                member.NodeName(),
                $"{member.Address.Host}:{member.Address.Port}",
                GetNodeState(member, state),
                IsOldest: member.Equals(oldest),
                HasOtherVenue(member)
            ))
            .ToList();
        return [.. members, .. DescribeMissingSeeds(members)];
    }

    private bool HasOtherVenue(Member member) =>
        _venueFingerprints.TryGetValue(member.Address, out var theirs) && theirs != _venue.Current.Fingerprint;

    /// <summary>A node that has died is soon removed, and the cluster would look whole with its spare gone.</summary>
    private IEnumerable<NodeStatus> DescribeMissingSeeds(List<NodeStatus> members)
    {
        var seeds = _node.Seeds.Select(seed => $"{seed.Host}:{seed.Port}");
        var missing = seeds.Except(members.Select(member => member.Address), StringComparer.OrdinalIgnoreCase);
        foreach (var seed in missing)
        {
            yield return new NodeStatus(seed, seed, NodeState.Missing, IsOldest: false, HasOtherVenue: false);
        }
    }

    private void LogStatus(NodeStatus node)
    {
        if (node.Problem is { } problem)
        {
            _log.Warning("{Problem}", problem);
            return;
        }

        _log.Info("Node {Node} ({Address}) is {State}", node.Name, node.Address, Wording.Word(node.State));
    }

    /// <summary>Timer: send the next heartbeats.</summary>
    private sealed record Tick;
}
