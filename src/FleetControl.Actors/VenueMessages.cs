namespace FleetControl.Actors;

/// <summary>An event that goes out on the event stream, and in a cluster to every node.</summary>
internal interface IPublished;

/// <summary>Publish the runs, jobs and alerts again, for someone who has missed them.</summary>
internal sealed record RepublishAll;

/// <summary>The <see cref="VenueSupervisor"/> has started on this node, and has no device's status yet.</summary>
internal sealed record VenueSupervisorStarted;
