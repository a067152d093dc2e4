using Akka.Hosting;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;

namespace FleetControl.Tests.Actors.Clustering;

/// <summary>The test actor stands in for the venue supervisor.</summary>
public sealed class OrderedRequestRetrierTests() : TestKit("akka.test.single-expect-default = 30s")
{
    [Fact]
    public async Task A_cue_that_was_lost_or_turned_away_is_sent_again_before_the_next_one()
    {
        var registry = new ActorRegistry();
        registry.Register<VenueSupervisor>(TestActor);
        var retrier = new OrderedRequestRetrier(new ActorAddresses(registry));

        var show = retrier.AskAsync<string>("show");
        var blackout = retrier.AskAsync<string>("blackout");

        // The first attempt is lost, the second is turned away, and the third is answered.
        await ExpectMsgAsync("show");
        await ExpectMsgAsync("show");
        LastSender.Tell(NotAccepted.StorageIsDown.WithCause(new IOException("disk full")), TestActor);
        await ExpectMsgAsync("show");
        LastSender.Tell("run of show", TestActor);
        await FishForMessageAsync(message => message is "blackout");
        LastSender.Tell("run of blackout", TestActor);

        var showReply = await show;
        var blackoutReply = await blackout;
        Assert.Equal("run of show", showReply.Result);
        Assert.Equal("run of blackout", blackoutReply.Result);
    }
}
