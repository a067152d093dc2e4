using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;

namespace FleetControl.ShowControl;

/// <summary>What every node of a cluster could do, and only one must, is left to the oldest.</summary>
internal sealed class SpeakingNode(Lease lease, FleetView view)
{
    /// <summary>Always true of a single server.</summary>
    public bool IsThisOne
    {
        get
        {
            if (!lease.IsClustered)
            {
                return true;
            }

            // A node that is cut off may still take itself for the oldest, but has lost its lease.
            return lease.IsHeld && view.Nodes.Any(node => node.IsOldest && node.Name == lease.Node);
        }
    }
}
