using Akka.Hosting;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;

namespace FleetControl.Tests.Actors.Clustering;

public sealed class OrderedRequestRetrierTests() : TestKit("akka.test.single-expect-default = 30s")
{
    [Fact]
    public async Task A_cue_that_was_lost_or_turned_away_is_sent_again_before_the_next_one()
    {
        var registry = new ActorRegistry();
        registry.Register<VenueSupervisor>(TestActor);
        var insistence = new OrderedRequestRetrier(new ActorAddresses(registry));

        var (show, blackout) = (insistence.AskAsync("show"), insistence.AskAsync("blackout"));

        await ExpectMsgAsync("show");
        await ExpectMsgAsync("show");
        LastSender.Tell(NotAccepted.StorageIsDown.Because(new IOException("disk full")), TestActor);
        await ExpectMsgAsync("show");
        LastSender.Tell(1, TestActor);
        await FishForMessageAsync(message => message is "blackout");
        LastSender.Tell(2, TestActor);
        Assert.Equal([1, 2], await Task.WhenAll(show, blackout));
    }
}
