namespace FleetControl.Domain.Nodes;

/// <summary>How long a node may go on acting without a word from the others.</summary>
internal static class Quorum
{
    /// <summary>The others wait at least this long, after giving a node up, before they take over its work.</summary>
    public static readonly TimeSpan Term = TimeSpan.FromSeconds(3);

    /// <param name="vouchedAt">For each other member, when the latest greeting that it has answered was sent.</param>
    /// <returns>One term after the last moment at which more than half the members, this one included, vouched for it.</returns>
    public static DateTimeOffset HoldsUntil(IReadOnlyCollection<DateTimeOffset> vouchedAt) =>
        vouchedAt.Count == 0
            ? DateTimeOffset.MaxValue
            : vouchedAt.OrderDescending().ElementAt(((vouchedAt.Count + 1) / 2) - 1) + Term;
}
