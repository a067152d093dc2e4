using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Devices;
using FleetControl.Domain;
using FleetControl.Storage;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Actors.Devices;

/// <summary>The test actor stands in for a device.</summary>
public sealed class CircuitActorTests() : TestKit("akka.test.single-expect-default = 30s")
{
    [Fact]
    public async Task A_wall_clock_that_jumps_forward_frees_no_permit()
    {
        using var folder = new VenueFolder();
        folder.WithFile("venue.yaml", "circuits: { truss: { batch: 1, every: 4s } }");
        using var database = SqliteDatabase.Open(folder["data"]);
        var time = new FakeTimeProvider();
        var system = new WrongClock(time);
        using var clock = new SteadyClock(system);
        var venue = new VenueSource(folder.Path, folder.ReadVenue());
        var circuits = Sys.ActorOf(Props.Create<CircuitActor>(venue, clock, database));
        circuits.Tell(new RequestPermit("truss", Ticket: 0), TestActor);
        await ExpectMsgAsync(new PowerPermit(Ticket: 0));
        circuits.Tell(new ReturnPermit(MayHaveSent: true), TestActor);
        await ExpectNoPermitAsync(circuits);

        system.Error = TimeSpan.FromMinutes(1);
        circuits.Tell(new RequestPermit("truss", Ticket: 1), TestActor);

        await ExpectNoPermitAsync(circuits);
        time.Advance(TimeSpan.FromSeconds(4));
        await ExpectMsgAsync(new PowerPermit(Ticket: 1));
    }

    /// <summary>A permit would come before the answer to a later message.</summary>
    private async Task ExpectNoPermitAsync(IActorRef circuits)
    {
        circuits.Tell(new Identify(messageId: 0), TestActor);
        await ExpectMsgAsync<ActorIdentity>();
    }

    /// <summary>Its wall time can jump while no time passes.</summary>
    private sealed class WrongClock(TimeProvider time) : TimeProvider
    {
        public TimeSpan Error { get; set; }

        public override long TimestampFrequency => time.TimestampFrequency;

        public override DateTimeOffset GetUtcNow() => time.GetUtcNow() + Error;

        public override long GetTimestamp() => time.GetTimestamp();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            time.CreateTimer(callback, state, dueTime, period);
    }
}
