using Akka.Actor;
using Akka.Cluster;
using FleetControl.Actors.View;

namespace FleetControl.Actors.Clustering;

/// <summary>Picks the one node that deals with an outside system: the oldest, while it holds its lease.</summary>
internal sealed class Spokesnode(ActorSystem system, FleetView view, Lease lease)
{
    /// <summary>Always so for a single server.</summary>
    public bool IsThisNode => !lease.IsClustered || (lease.IsHeld && IsOldest());

    private bool IsOldest()
    {
        var ownName = Cluster.Get(system).SelfMember.NodeName();
        return view.Nodes.Any(node => node.IsOldest && node.Name == ownName);
    }
}
