using Akka.Actor;
using Akka.Cluster;

namespace FleetControl.Actors.Clustering;

/// <summary>Questions about the members of Akka's cluster.</summary>
internal static class MemberExtensions
{
    /// <summary>A node's name is its only role. This keeps it apart from the roles that Akka reserves.</summary>
    public const string RolePrefix = "node-";

    public static string NodeName(this Member member)
    {
        var nodeRole = member.Roles.First(role => role.StartsWith(RolePrefix, StringComparison.Ordinal));
        return nodeRole[RolePrefix.Length..];
    }

    /// <summary>The members that are up, oldest first.</summary>
    public static IEnumerable<Member> UpByAge(this IEnumerable<Member> members) =>
        members.Where(member => member.Status == MemberStatus.Up).Order(Member.AgeOrdering);

    /// <summary>Neither unreachable nor given up on.</summary>
    public static IEnumerable<Member> ReachableMembers(this ClusterEvent.CurrentClusterState state) =>
        state.Members.Except(state.Unreachable).Where(member => member.Status != MemberStatus.Down);

    /// <summary>The node that an actor runs on. The path of a local actor does not name it.</summary>
    public static Address AddressOf(this Cluster cluster, IActorRef actor) =>
        actor.Path.Address.HasGlobalScope ? actor.Path.Address : cluster.SelfAddress;

    /// <summary>The actor that has this actor's path on another node.</summary>
    public static ActorSelection SelectSelfOn(this IActorContext context, Address node) =>
        context.ActorSelection(context.Self.Path.ToStringWithAddress(node));
}
