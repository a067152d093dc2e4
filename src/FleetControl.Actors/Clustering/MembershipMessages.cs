namespace FleetControl.Actors.Clustering;

/// <summary>A node that is about to join asks another who is in the cluster.</summary>
internal sealed record ListMembers;

/// <summary>The answer to <see cref="ListMembers"/>.</summary>
/// <param name="Addresses">Of Akka's members. Empty if the sender is in no cluster.</param>
internal sealed record MemberList(ImmutableArray<string> Addresses);
