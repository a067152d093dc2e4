namespace FleetControl.Actors.Clustering;

/// <summary>This node has lost its place in the cluster. Only a new actor system can join again.</summary>
internal sealed class NodeDownException() : Exception("This node lost touch with its cluster, and drives nothing.");
