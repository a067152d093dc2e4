using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Nodes;
using FleetControl.ShowControl;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.ShowControl;

public sealed class SpeakingNodeTests
{
    [Theory]
    [InlineData(null, false, true)]
    [InlineData("oldest", true, true)]
    [InlineData("oldest", false, false)]
    [InlineData("younger", true, false)]
    public void Only_a_single_server_or_the_oldest_node_with_its_lease_speaks(string? node, bool hasLease, bool speaks)
    {
        using var folder = new VenueFolder();
        using var clock = new SteadyClock(new FakeTimeProvider());
        var lease = new Lease(clock, node);
        lease.HoldUntil(hasLease ? DateTimeOffset.MaxValue : DateTimeOffset.MinValue);
        var view = new FleetView(new VenueSource(folder.Path, folder.ReadVenue()));
        var oldest = new NodeStatus("oldest", "", NodeState.Up, IsOldest: true, HasOtherVenue: false);
        view.Show([oldest, oldest with { Name = "younger", IsOldest = false }]);

        Assert.Equal(speaks, new SpeakingNode(lease, view).IsThisOne);
    }
}
