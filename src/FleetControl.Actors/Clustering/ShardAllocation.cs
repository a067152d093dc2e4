using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Clustering;

/// <summary>Lets <see cref="Placement"/> decide for Akka's sharding.</summary>
internal sealed class ShardAllocation(Cluster cluster) : IShardAllocationStrategy
{
    public Task<IActorRef> AllocateShard(
        IActorRef requester,
        string shardId,
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations
    )
    {
        var regions = Regions(currentShardAllocations);
        var chosen =
            regions.Count == 0 ? null : Placement.Choose(shardId, regions.ConvertAll(region => region.Holding));
        return Task.FromResult(
            regions.Find(region => ReferenceEquals(region.Holding, chosen)).Actor
                ?? currentShardAllocations.Keys.First()
        );
    }

    /// <summary>Nothing moves while a node is coming, going or in doubt, as each move costs its devices a reconnect.</summary>
    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
        IImmutableSet<string> rebalanceInProgress
    )
    {
        var (state, regions) = (cluster.State, Regions(currentShardAllocations));
        var isCalm =
            rebalanceInProgress.Count == 0 && state.Unreachable.IsEmpty && regions.Count == state.Members.Count;
        return Task.FromResult<IImmutableSet<string>>(
            isCalm ? Placement.ToMove(regions.ConvertAll(region => region.Holding)).ToImmutableHashSet() : []
        );
    }

    private List<(IActorRef Actor, NodeShards Holding)> Regions(
        IImmutableDictionary<IActorRef, IImmutableList<string>> allocations
    ) =>
        [
            .. cluster
                .State.Members.UpByAge()
                .Join(
                    allocations,
                    member => member.Address,
                    region => cluster.AddressOf(region.Key),
                    (member, region) => (region.Key, new NodeShards(member.Name(), [.. region.Value]))
                ),
        ];
}
