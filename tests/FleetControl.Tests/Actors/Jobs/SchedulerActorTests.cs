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
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Actors.Jobs;

public sealed class SchedulerActorTests() : TestKit("akka.test.single-expect-default = 30s")
{
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2027, 1, 5, 8, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task A_start_that_fell_in_an_outage_is_made_though_the_venue_is_read_anew_before_the_devices_are_back()
    {
        await using var rig = await new TestVenue { Calendar = _clock }
            .Add("unit", Models.PjLink)
            .StartAsync();
        using var folder = new VenueFolder()
            .With("venue.yaml", "timezone: UTC")
            .With("jobs.yaml", """opening: { cron: "30 8 * * *", late: 1h, steps: [ { wait: 1h } ] }""");
        var venue = new VenueSource(folder.Path, folder.Read());
        Sys.EventStream.Subscribe(TestActor, typeof(JobPublished));

        var (first, view) = Start();
        view.Show(DeviceStatus.Unknown("unit"), isNews: false);
        await ExpectMsgAsync<JobPublished>();
        await first.GracefulStop(Eventually.Limit);
        _clock.Advance(TimeSpan.FromMinutes(35));

        (var second, view) = Start();
        second.Tell(new VenueReloaded());
        await second.Ask<JobStatus>(new JobCommand("opening", JobVerb.Resume, new Caller("test")), Eventually.Limit);
        view.Show(DeviceStatus.Unknown("unit"), isNews: false);

        await FishForMessageAsync<JobPublished>(published => published.Status.RunId == "j1");
        Assert.Equal(RunState.Running, (await second.Ask<Run>(new FindRun("j1"), Eventually.Limit)).State);

        (IActorRef, FleetView) Start()
        {
            var fresh = new FleetView(venue);
            return (
                Sys.ActorOf(
                    Props.Create<SchedulerActor>(
                        Sys.DeadLetters,
                        venue,
                        fresh,
                        rig.Server.Services.GetRequiredService<JobEffectRunner>(),
                        _clock,
                        rig.Server.Services.GetRequiredService<Lease>()
                    )
                ),
                fresh
            );
        }
    }
}
