using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using FleetControl.Actors.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Clustering;

/// <summary>Takes a message to its device's shard, which is a <see cref="FleetSupervisor"/> on some node.</summary>
internal sealed class ShardRouter : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan ApplyVenueInterval = TimeSpan.FromSeconds(1);

    private readonly VenueSource _venue;
    private readonly IActorRef _region;

    /// <summary>The fleet that <see cref="_shardsInUse"/> was worked out for.</summary>
    private Fleet? _fleet;
    private List<string> _shardsInUse = [];

    public ShardRouter(IActorRef region, VenueSource venue)
    {
        _region = region;
        _venue = venue;

        Receive<IDeviceMessage>(ForwardToShard);
        Receive<ApplyVenue>(OnApplyVenue);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private void ForwardToShard(IDeviceMessage message)
    {
        if (_venue.Current.Fleet.Find(message.Device) is { } device)
        {
            _region.Forward(new ShardingEnvelope(Placement.ShardOf(device.Link), message));
        }
    }

    /// <summary>
    /// It repeats itself. Sharding starts an entity when it has a message for it, so this is also what brings a lost
    /// node's devices back.
    /// </summary>
    private void OnApplyVenue(ApplyVenue apply)
    {
        Timers.StartSingleTimer(nameof(ApplyVenue), apply, ApplyVenueInterval);
        UpdateShardsInUse();

        var isUp = Cluster.Get(Context.System).SelfMember.Status == MemberStatus.Up;
        var isShuttingDown = CoordinatedShutdown.Get(Context.System).ShutdownReason is not null;
        if (!isUp || isShuttingDown)
        {
            return;
        }

        foreach (var shard in _shardsInUse)
        {
            _region.Tell(new ShardingEnvelope(shard, apply), ActorRefs.NoSender);
        }
    }

    private void UpdateShardsInUse()
    {
        var fleet = _venue.Current.Fleet;
        if (fleet == _fleet)
        {
            return;
        }

        _fleet = fleet;
        _shardsInUse = [.. fleet.Devices.Select(device => Placement.ShardOf(device.Link)).Distinct()];
    }

    /// <summary>
    /// A shard has one entity, of its own name. Every message comes in an envelope that says which, and Akka opens
    /// those itself.
    /// </summary>
    internal sealed class Extractor : IMessageExtractor
    {
        public string? EntityId(object message) => null;

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => null;

        public string ShardId(string entityId, object? messageHint = null) => entityId;
    }
}
