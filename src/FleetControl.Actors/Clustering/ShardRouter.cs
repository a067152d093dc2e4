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
    private readonly VenueSource _venue;
    private readonly IActorRef _region;
    private (Fleet? Fleet, List<string> Shards) _inUse = (null, []);

    public ShardRouter(IActorRef region, VenueSource venue)
    {
        (_region, _venue) = (region, venue);
        Receive<IDeviceMessage>(message =>
        {
            if (venue.Current.Fleet.Find(message.Device) is { } device)
            {
                region.Forward(new ShardingEnvelope(Placement.ShardOf(device.Link), message));
            }
        });
        Receive<ApplyVenue>(OnFollowVenue);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Sharding starts an entity when it has a message for it, so this is also what brings a lost node's devices back.</summary>
    private void OnFollowVenue(ApplyVenue follow)
    {
        Timers.StartSingleTimer(nameof(ApplyVenue), follow, TimeSpan.FromSeconds(1));
        var fleet = _venue.Current.Fleet;
        _inUse =
            fleet == _inUse.Fleet
                ? _inUse
                : (fleet, [.. fleet.Devices.Select(device => Placement.ShardOf(device.Link)).Distinct()]);
        if (
            Cluster.Get(Context.System).SelfMember.Status == MemberStatus.Up
            && CoordinatedShutdown.Get(Context.System).ShutdownReason is null
        )
        {
            _inUse.Shards.ForEach(shard => _region.Tell(new ShardingEnvelope(shard, follow), ActorRefs.NoSender));
        }
    }

    /// <summary>A shard has one entity, of its own name. Every message comes in an envelope that says which, and Akka opens those itself.</summary>
    internal sealed class Extractor : IMessageExtractor
    {
        public string? EntityId(object message) => null;

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => null;

        public string ShardId(string entityId, object? messageHint = null) => entityId;
    }
}
