using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;
using FleetControl.Actors.View;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Actors.Jobs;

/// <summary>How the scheduler catches up after an outage.</summary>
public sealed class SchedulerActorTests() : TestKit("akka.test.single-expect-default = 30s")
{
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2027, 1, 5, 8, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task A_start_that_fell_in_an_outage_is_made_though_the_venue_is_read_anew_before_the_devices_are_back()
    {
        await using var testVenue = await new TestVenue { ServerClock = _clock }
            .AddDevice("unit", Models.PjLink)
            .StartAsync();
        using var folder = new VenueFolder()
            .WithFile("venue.yaml", "timezone: UTC")
            .WithFile("jobs.yaml", """opening: { cron: "30 8 * * *", late: 1h, steps: [ { wait: 1h } ] }""");
        var venue = new VenueSource(folder.Path, folder.ReadVenue());
        Sys.EventStream.Subscribe(TestActor, typeof(JobPublished));

        var firstView = new FleetView(venue);
        var first = StartScheduler(venue, firstView, testVenue.Server.Services);
        firstView.Show(DeviceStatus.Unknown("unit"), isNews: false);
        await ExpectMsgAsync<JobPublished>();
        await first.GracefulStop(Eventually.Timeout);
        _clock.Advance(TimeSpan.FromMinutes(35));

        var secondView = new FleetView(venue);
        var second = StartScheduler(venue, secondView, testVenue.Server.Services);
        second.Tell(new VenueReloaded());

        // The reply shows that the reload has been handled before the devices are back.
        await second.Ask<JobStatus>(new JobCommand("opening", JobVerb.Resume, new Caller("test")), Eventually.Timeout);
        secondView.Show(DeviceStatus.Unknown("unit"), isNews: false);

        await FishForMessageAsync<JobPublished>(published => published.Status.RunId == "j1");
        var run = await second.Ask<Run>(new FindRun("j1"), Eventually.Timeout);
        Assert.Equal(RunState.Running, run.State);
    }

    private IActorRef StartScheduler(VenueSource venue, FleetView view, IServiceProvider services)
    {
        var effectRunner = services.GetRequiredService<JobEffectRunner>();
        var lease = services.GetRequiredService<Lease>();
        var database = services.GetRequiredService<Database>();
        return Sys.ActorOf(
            Props.Create<SchedulerActor>(Sys.DeadLetters, venue, view, effectRunner, _clock, lease, database)
        );
    }
}
