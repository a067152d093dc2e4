namespace FleetControl.Domain.Nodes;

/// <summary>How long a node may go on acting without an answer from the others.</summary>
internal static class Quorum
{
    /// <summary>The others wait at least this long, after giving a node up, before they take over its work.</summary>
    public static readonly TimeSpan LeaseDuration = TimeSpan.FromSeconds(3);

    public static bool IsMajority(int count, int total) => count > total / 2;

    /// <param name="acknowledgedAt">
    /// For each other member, when the latest heartbeat that it has acknowledged was sent.
    /// </param>
    /// <returns>
    /// One term after the last moment that more than half the members, this one included, have acknowledged.
    /// </returns>
    public static DateTimeOffset GetLeaseExpiry(IReadOnlyCollection<DateTimeOffset> acknowledgedAt)
    {
        if (acknowledgedAt.Count == 0)
        {
            return DateTimeOffset.MaxValue;
        }

        var memberCount = acknowledgedAt.Count + 1;
        var othersNeeded = memberCount / 2;
        var lastMajorityAt = acknowledgedAt.OrderDescending().ElementAt(othersNeeded - 1);
        return lastMajorityAt + LeaseDuration;
    }
}
