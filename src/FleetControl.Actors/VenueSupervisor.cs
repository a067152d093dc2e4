using Akka.Actor;
using Akka.DependencyInjection;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Actors;

/// <summary>Goes out on the event stream, and in a cluster to every node.</summary>
internal interface IPublished;

/// <summary>Someone has missed what was published about runs, jobs or alerts.</summary>
internal sealed record RepublishAll;

/// <summary>It has started on this node, and has heard from no device yet.</summary>
internal sealed record VenueSupervisorStarted;

/// <summary>The parent of every actor that a venue has one of. In a cluster it is the singleton, so they all move together.</summary>
internal sealed class VenueSupervisor : ReceiveActor
{
    public VenueSupervisor()
    {
        var resolver = DependencyResolver.For(Context.System);
        Context.ActorOf(resolver.Props<SamplerActor>(), "sampler");
        var circuits = Context.ActorOf(resolver.Props<CircuitActor>(), "circuits");

        // Subscribed before there is a ledger, which every device waits for.
        var runs = Context.ActorOf(resolver.Props<RunTrackerActor>(), "runs");
        Context.System.EventStream.Subscribe(runs, typeof(StatusPublished));
        Context.System.EventStream.Publish(new VenueSupervisorStarted());

        var ledger = Persistent(resolver.Props<LedgerActor>(runs), "ledger");
        var health = Persistent(resolver.Props<AlertActor>(), "health");
        var scheduler = Persistent(resolver.Props<SchedulerActor>(ledger), "scheduler");

        ReceiveAny(message =>
            Array.ForEach<IActorRef>(
                message switch
                {
                    FindRun find when find.RunId.StartsWith(JobRun.IdPrefix) => [scheduler],
                    SubmitChange or FindRun or DeviceStored or RunClosed => [ledger],
                    RequestPermit or ReturnPermit => [circuits],
                    JobCommand or DeviceStarted => [scheduler],
                    AlertCommand => [health],
                    VenueReloaded => [scheduler, health],
                    RepublishAll => [runs, scheduler, health],
                    _ => [],
                },
                desk => desk.Forward(message)
            )
        );
    }

    private static IActorRef Persistent(Props actor, string name) =>
        Context.ActorOf(Supervision.WithBackoff(actor, NotAccepted.StorageIsDown), name);
}
