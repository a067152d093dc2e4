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
        var regions = GetRegionsThatAreUp(currentShardAllocations);
        if (regions.Count == 0)
        {
            return Task.FromResult(currentShardAllocations.Keys.First());
        }

        var chosenNode = Placement.ChooseNode(shardId, regions.ConvertAll(region => region.Shards));
        var chosenRegion = regions.First(region => ReferenceEquals(region.Shards, chosenNode));
        return Task.FromResult(chosenRegion.Actor);
    }

    /// <summary>
    /// Nothing moves while a node is coming, going or in doubt, as each move costs its devices a reconnect.
    /// </summary>
    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
        IImmutableSet<string> rebalanceInProgress
    )
    {
        var state = cluster.State;
        var regions = GetRegionsThatAreUp(currentShardAllocations);
        var isEveryNodeUp = state.Unreachable.IsEmpty && regions.Count == state.Members.Count;
        if (rebalanceInProgress.Count > 0 || !isEveryNodeUp)
        {
            return Task.FromResult<IImmutableSet<string>>(ImmutableHashSet<string>.Empty);
        }

        var shardsToMove = Placement.FindShardsToMove(regions.ConvertAll(region => region.Shards));
        return Task.FromResult<IImmutableSet<string>>(shardsToMove.ToImmutableHashSet());
    }

    /// <returns>That of the oldest node first.</returns>
    private List<Region> GetRegionsThatAreUp(IImmutableDictionary<IActorRef, IImmutableList<string>> allocations)
    {
        var regions = new List<Region>();
        foreach (var member in cluster.State.Members.UpByAge())
        {
            foreach (var (actor, shards) in allocations)
            {
                if (cluster.AddressOf(actor) == member.Address)
                {
                    regions.Add(new Region(actor, new NodeShards(member.NodeName(), [.. shards])));
                }
            }
        }

        return regions;
    }

    /// <summary>A node's shard region, and the shards that it has now.</summary>
    private sealed record Region(IActorRef Actor, NodeShards Shards);
}
