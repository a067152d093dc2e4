using FleetControl.Domain.Nodes;

namespace FleetControl.Tests.Domain.Nodes;

/// <summary>When a node still has the majority behind it.</summary>
public sealed class QuorumTests
{
    private static readonly DateTimeOffset Now = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(true)]
    [InlineData(true, 1)]
    [InlineData(false, 3)]
    [InlineData(true, 60, 1)]
    [InlineData(false, 60, 4)]
    [InlineData(false, 60, 60, 1)]
    [InlineData(true, 60, 1, 2)]
    [InlineData(true, 60, 60, 1, 2)]
    [InlineData(false, 60, 60, 60, 1)]
    public void A_node_may_write_only_while_a_majority_has_lately_acknowledged_it(
        bool mayWrite,
        params int[] secondsSinceOthersDid
    )
    {
        var acknowledgedAt = secondsSinceOthersDid.Select(seconds => Now.AddSeconds(-seconds)).ToList();

        Assert.Equal(mayWrite, Quorum.GetLeaseExpiry(acknowledgedAt) > Now);
    }
}
