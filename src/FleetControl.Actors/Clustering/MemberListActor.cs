using Akka.Actor;
using Akka.Cluster;

namespace FleetControl.Actors.Clustering;

/// <summary>Tells a node that is not yet a member who the members are.</summary>
internal sealed class MemberListActor : ReceiveActor
{
    public const string Name = "members";

    public MemberListActor()
    {
        Receive<ListMembers>(OnListMembers);
    }

    private void OnListMembers(ListMembers _)
    {
        var members = Cluster.Get(Context.System).State.Members;
        Sender.Tell(new MemberList([.. members.Select(member => member.Address.ToString())]));
    }
}
