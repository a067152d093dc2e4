using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Domain.Devices;

namespace FleetControl.Tests.Actors.Clustering;

/// <summary>What a node sends to the others of the statuses that its devices publish.</summary>
public sealed class ViewUpdateBatchBuilderTests
{
    [Fact]
    public void News_is_still_sent_as_news_when_a_later_status_replaces_it()
    {
        var builder = new ViewUpdateBatchBuilder();
        var status = DeviceStatus.Unknown("left-1");
        var start = DateTimeOffset.UnixEpoch;

        builder.TryAdd(new StatusPublished(status, IsNews: true), start);
        var isReplaced = builder.TryAdd(new StatusPublished(status, IsNews: false), start.AddMinutes(1));

        Assert.True(isReplaced);
        var batch = Assert.Single(builder.TakeBatches());
        var sent = Assert.Single(batch.Devices);
        Assert.True(sent.IsNews);
    }
}
