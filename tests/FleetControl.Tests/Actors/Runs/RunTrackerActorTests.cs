using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Runs;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Actors.Runs;

public sealed class RunTrackerActorTests() : TestKit("akka.test.single-expect-default = 30s")
{
    private static readonly ChangePart Open = new(["ready", "warming"])
    {
        Settings = ImmutableDictionary<string, Value?>.Empty.Add(Names.Shutter, Value.Open),
        RevealWithin = TimeSpan.FromHours(1),
    };

    [Fact]
    public async Task A_successor_opens_no_shutter_before_it_knows_which_scenes_are_still_gathering()
    {
        await using var rig = await new TestVenue()
            .Add("ready", Models.PjLink)
            .Add("warming", Models.PjLink)
            .StartAsync();
        var (services, registry) = (rig.Server.Services, new Akka.Hosting.ActorRegistry());
        registry.Register<FleetSupervisor>(TestActor);
        var runs = Sys.ActorOf(
            Props.Create<RunTrackerActor>(
                new ActorAddresses(registry),
                services.GetRequiredService<VenueSource>(),
                services.GetRequiredService<RunArchive>(),
                services.GetRequiredService<SteadyClock>()
            )
        );

        runs.Tell(Waiting("ready", revision: 7));
        runs.Tell(Waiting("of-an-ended-scene", revision: 6));
        runs.Tell(
            new ResumeRuns([new Change(7, DateTimeOffset.UtcNow, "test", new ChangeRequest("recall show", [Open]))])
        );
        runs.Tell(new FindRun("7"), TestActor);

        await ExpectMsgAsync(new ReleaseShutter("of-an-ended-scene", 6));
        Assert.Equal(RunState.Running, (await ExpectMsgAsync<Run>()).State);
    }

    [Fact]
    public void A_run_knows_its_device_whose_id_was_retyped_in_other_capitals()
    {
        var hold = new ChangePart(["Left-1"]) { Hold = true };
        var progress = new RunProgress(new Change(1, default, "test", new ChangeRequest("hold", [hold])));

        progress.Report(new DeviceStatus("left-1", Presence.Online, hold.ToDesiredState(1)));

        Assert.True(progress.HasEnded);
    }

    private static StatusPublished Waiting(string id, long revision) =>
        new(new DeviceStatus(id, Presence.Online, DesiredState.None) { AwaitsReveal = revision }, IsNews: true);
}
