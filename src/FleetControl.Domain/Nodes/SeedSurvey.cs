namespace FleetControl.Domain.Nodes;

/// <summary>What a node that is outside the cluster finds at another node's address.</summary>
internal enum PeerState
{
    /// <summary>It may be switched off, or may be driving devices behind a cut link.</summary>
    Silent,

    /// <summary>It waits to join as well, or its machine says that it is not running.</summary>
    Outside,

    /// <summary>It is in a cluster.</summary>
    Member,
}

/// <summary>What the other nodes have answered to one that wants to join, and what that allows.</summary>
/// <param name="OtherSeeds">Every seed but the node itself.</param>
/// <param name="Members">Every other node that a seed has named as a member.</param>
internal sealed record SeedSurvey(ImmutableArray<PeerState> OtherSeeds, ImmutableArray<PeerState> Members)
{
    /// <summary>A node that joined with its link to one member cut would put that member in doubt.</summary>
    public bool CanJoin => OtherSeeds.Contains(PeerState.Member) && Members.All(state => state == PeerState.Member);

    /// <summary>
    /// A majority of the seeds goes on driving without the database, so a free lock does not prove that it is gone.
    /// </summary>
    public bool RulesOutRunningMajority
    {
        get
        {
            var possibleMembers = OtherSeeds.Count(state => state != PeerState.Outside);
            return !Quorum.IsMajority(possibleMembers, OtherSeeds.Length + 1);
        }
    }
}
