using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Runs;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Actors.Runs;

/// <summary>The test actor stands in for the devices.</summary>
public sealed class RunTrackerActorTests() : TestKit("akka.test.single-expect-default = 30s")
{
    private static readonly ChangePart OpenTogether = new(["ready", "warming"])
    {
        Settings = ImmutableDictionary<string, Value?>.Empty.Add(Names.Shutter, Value.Open),
        RevealWithin = TimeSpan.FromHours(1),
    };

    [Fact]
    public async Task A_restarted_tracker_opens_no_shutter_before_it_knows_which_scenes_still_wait_for_devices()
    {
        await using var venue = await new TestVenue()
            .AddDevice("ready", Models.PjLink)
            .AddDevice("warming", Models.PjLink)
            .StartAsync();
        var services = venue.Server.Services;
        var registry = new Akka.Hosting.ActorRegistry();
        registry.Register<FleetSupervisor>(TestActor);
        var runs = Sys.ActorOf(
            Props.Create<RunTrackerActor>(
                new ActorAddresses(registry),
                services.GetRequiredService<VenueSource>(),
                services.GetRequiredService<RunArchive>(),
                services.GetRequiredService<SteadyClock>()
            )
        );

        var recall = new Change(7, DateTimeOffset.UtcNow, "test", new ChangeRequest("recall show", [OpenTogether]));

        runs.Tell(AwaitingReveal("ready", revision: 7));
        runs.Tell(AwaitingReveal("of-an-ended-scene", revision: 6));
        runs.Tell(new ResumeRuns([recall]));
        runs.Tell(new FindRun("7"), TestActor);

        await ExpectMsgAsync(new ReleaseShutter("of-an-ended-scene", 6));
        var run = await ExpectMsgAsync<Run>();
        Assert.Equal(RunState.Running, run.State);
    }

    [Fact]
    public void A_run_knows_its_device_whose_id_was_retyped_in_other_capitals()
    {
        var hold = new ChangePart(["Left-1"]) { Hold = true };
        var progress = new RunProgress(new Change(1, default, "test", new ChangeRequest("hold", [hold])));

        progress.ApplyStatus(new DeviceStatus("left-1", Presence.Online, hold.ToDesiredState(1)));

        Assert.True(progress.HasEnded);
    }

    [Fact]
    public async Task A_run_that_has_ended_is_not_shown_as_running_again()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        var view = new FleetView(venue.Server.Services.GetRequiredService<VenueSource>());
        var running = new Run("7", "recall show", "test", default, RunState.Running, []);

        view.Show(running with { State = RunState.Done });
        view.Show(running);

        Assert.Equal(RunState.Done, view.FindRun("7")?.State);
    }

    private static StatusPublished AwaitingReveal(string id, long revision) =>
        new(new DeviceStatus(id, Presence.Online, DesiredState.None) { AwaitsReveal = revision }, IsNews: true);
}
