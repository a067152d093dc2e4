using Akka.Actor;
using Akka.Cluster;

namespace FleetControl.Actors.Clustering;

internal static class MemberExtensions
{
    /// <summary>A node's name is its only role. This keeps it apart from the roles that Akka reserves.</summary>
    public const string RolePrefix = "node-";

    public static string Name(this Member member) =>
        member.Roles.First(role => role.StartsWith(RolePrefix, StringComparison.Ordinal))[RolePrefix.Length..];

    public static IEnumerable<Member> UpByAge(this IEnumerable<Member> members) =>
        members.Where(member => member.Status == MemberStatus.Up).Order(Member.AgeOrdering);

    /// <summary>Neither unreachable nor given up on.</summary>
    public static IEnumerable<Member> InTouch(this ClusterEvent.CurrentClusterState state) =>
        state.Members.Except(state.Unreachable).Where(member => member.Status != MemberStatus.Down);

    public static Address AddressOf(this Cluster cluster, IActorRef actor) =>
        actor.Path.Address.HasGlobalScope ? actor.Path.Address : cluster.SelfAddress;

    /// <summary>The same actor on another node.</summary>
    public static ActorSelection TwinAt(this IActorContext context, Address node) =>
        context.ActorSelection(context.Self.Path.ToStringWithAddress(node));
}
