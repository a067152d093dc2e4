using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Sends heartbeats to the other nodes, renews the <see cref="Lease"/> from their answers, and shows how they are.
/// </summary>
internal sealed class LeaseRenewalActor : ReceiveActor, IWithTimers
{
    public const string Name = "peers";

    /// <summary>Three heartbeats: what a node has said before that may no longer hold.</summary>
    private static readonly TimeSpan MaxHeartbeatAge = TimeSpan.FromSeconds(1);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Cluster _cluster = Cluster.Get(Context.System);

    /// <summary>By node, when the latest heartbeat that it has acknowledged was sent.</summary>
    private readonly Dictionary<Address, DateTimeOffset> _acknowledgedAt = [];
    private readonly Dictionary<Address, ReceivedHeartbeat> _lastHeartbeats = [];
    private readonly DatabaseOwnership _ownership;
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly Lease _lease;
    private readonly SteadyClock _clock;
    private readonly NodeOptions _node;
    private StepDownPolicy _stepDown = new();

    public LeaseRenewalActor(
        VenueSource venue,
        FleetView view,
        Lease lease,
        SteadyClock clock,
        NodeOptions node,
        Database database
    )
    {
        _ownership = ((PostgresDatabase)database).Ownership;
        _venue = venue;
        _view = view;
        _lease = lease;
        _clock = clock;
        _node = node;
        Context.System.RegisterOnTermination(lease.End);
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));

        Receive<Tick>(OnTick);
        Receive<ClusterEvent.IMemberEvent>(_ => CheckMembers());
        Receive<LeaseHeartbeat>(OnHeartbeat);
        Receive<LeaseHeartbeatAck>(OnHeartbeatAck);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<Member> OtherVoters =>
        _cluster.State.Members.Where(member => member.Address != _cluster.SelfAddress && IsVoter(member));

    private bool ReachesDatabase => _ownership.SinceLockConfirmed < Quorum.LeaseDuration;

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
        Timers.StartSingleTimer(nameof(Tick), tick, Quorum.LeaseDuration / StepDownPolicy.TicksPerLease);
        CheckMembers();
        StepDownIfCutOff();
    }

    private void StepDownIfCutOff()
    {
        if (_cluster.SelfMember.Status != MemberStatus.Up)
        {
            _stepDown = new StepDownPolicy();
            return;
        }

        _stepDown = _stepDown.Tick(new NodeContact(_lease.IsHeld, IsCutFromOlderMember(), IsCutFromDatabase()));
        if (_stepDown.Reason is { } reason)
        {
            _log.Warning("{Problem}, so this node gives up its place", reason);
            _cluster.Down(_cluster.SelfAddress);
        }
    }

    private bool IsCutFromOlderMember()
    {
        var heardByOthers = GetRecentHeartbeats().Values.SelectMany(heartbeat => heartbeat.StillHears ?? []).ToList();
        return OtherVoters
            .Where(member => member.IsOlderThan(_cluster.SelfMember) && heardByOthers.Contains($"{member.Address}"))
            .Any(member => !_cluster.FailureDetector.IsAvailable(member.Address));
    }

    private bool IsCutFromDatabase() =>
        !ReachesDatabase && GetRecentHeartbeats().Values.Any(heartbeat => heartbeat.ReachesDatabase);

    private Dictionary<Address, LeaseHeartbeat> GetRecentHeartbeats()
    {
        var recently = _clock.GetUtcNow() - MaxHeartbeatAge;
        return _lastHeartbeats
            .Where(last => last.Value.At > recently)
            .ToDictionary(last => last.Key, last => last.Value.Heartbeat);
    }

    /// <returns>Null if there are none.</returns>
    private ImmutableList<string>? FindUnreachableButHeard()
    {
        var heard = GetRecentHeartbeats().Keys;
        var addresses = _cluster.State.Unreachable.Select(member => member.Address).Intersect(heard).ToList();
        return addresses.Count == 0 ? null : [.. addresses.Select(address => $"{address}")];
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
        var heartbeat = new LeaseHeartbeat(uid, _clock.GetUtcNow(), _venue.Current.Fingerprint)
        {
            ReachesDatabase = ReachesDatabase,
            StillHears = FindUnreachableButHeard(),
        };
        foreach (var member in OtherVoters)
        {
            Context.SelectSelfOn(member.Address).Tell(heartbeat);
        }
    }

    private void OnHeartbeat(LeaseHeartbeat heartbeat)
    {
        var node = Sender.Path.Address;
        _lastHeartbeats[node] = new ReceivedHeartbeat(heartbeat, _clock.GetUtcNow());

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
        if (!IsVoter(_cluster.SelfMember) || _ownership.IsLost)
        {
            _lease.Release();
            return;
        }

        var acknowledgedAt = OtherVoters.Select(member => _acknowledgedAt.GetValueOrDefault(member.Address));
        var expiry = Quorum.GetLeaseExpiry([.. acknowledgedAt]);
        var isMajorityOfSeeds = Quorum.IsMajority(OtherVoters.Count() + 1, _node.Seeds.Length);
        _lease.HoldUntil(isMajorityOfSeeds ? expiry : LimitToDatabaseLock(expiry));
    }

    /// <summary>The other seeds are enough to found a cluster, and only the lock keeps them from it.</summary>
    private DateTimeOffset LimitToDatabaseLock(DateTimeOffset expiry)
    {
        if (_ownership.SinceLockConfirmed is not { } elapsed)
        {
            return DateTimeOffset.MinValue;
        }

        var lockExpiry = _clock.GetUtcNow() - elapsed + Quorum.LeaseDuration;
        return lockExpiry < expiry ? lockExpiry : expiry;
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
        _lastHeartbeats.TryGetValue(member.Address, out var last) && last.Heartbeat.Venue != _venue.Current.Fingerprint;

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

    /// <summary>A heartbeat, and when it came on this node's clock.</summary>
    private sealed record ReceivedHeartbeat(LeaseHeartbeat Heartbeat, DateTimeOffset At);

    /// <summary>Timer: send the next heartbeats.</summary>
    private sealed record Tick;
}
