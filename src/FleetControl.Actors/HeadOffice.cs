using Akka.Actor;
using Akka.DependencyInjection;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Scenes;

namespace FleetControl.Actors;

/// <summary>Goes out on the event stream, and in a cluster to every node.</summary>
internal interface IPublished;

/// <summary>Someone has missed what was published about runs, jobs or alerts.</summary>
internal sealed record PublishAgain;

/// <summary>It has started on this node, and has heard from no device yet.</summary>
internal sealed record HeadOfficeOpened;

/// <summary>The parent of every actor that a venue has one of. In a cluster it is the singleton, so they all move together.</summary>
internal sealed class HeadOffice : ReceiveActor
{
    public HeadOffice()
    {
        var resolver = DependencyResolver.For(Context.System);
        Context.ActorOf(resolver.Props<SamplerActor>(), "sampler");
        var circuits = Context.ActorOf(resolver.Props<CircuitActor>(), "circuits");

        // Subscribed before there is a ledger, which every device waits for.
        var runs = Context.ActorOf(resolver.Props<RunSupervisor>(), "runs");
        Context.System.EventStream.Subscribe(runs, typeof(StatusPublished));
        Context.System.EventStream.Publish(new HeadOfficeOpened());

        var ledger = Persistent(resolver.Props<LedgerActor>(runs), "ledger");
        var health = Persistent(resolver.Props<HealthActor>(), "health");
        var scheduler = Persistent(resolver.Props<SchedulerActor>(ledger), "scheduler");

        ReceiveAny(message =>
            Array.ForEach<IActorRef>(
                message switch
                {
                    FindRun find when find.RunId.StartsWith(JobRun.IdPrefix) => [scheduler],
                    Submit or FindRun or DeviceStored or RunClosed => [ledger],
                    AskPermit or ReturnPermit => [circuits],
                    JobCommand or DeviceStarted => [scheduler],
                    AlertCommand => [health],
                    VenueReloaded => [scheduler, health],
                    PublishAgain => [runs, scheduler, health],
                    _ => [],
                },
                desk => desk.Forward(message)
            )
        );
    }

    private static IActorRef Persistent(Props actor, string name) =>
        Context.ActorOf(Supervision.WithBackoff(actor, NotAccepted.StorageIsDown), name);
}
