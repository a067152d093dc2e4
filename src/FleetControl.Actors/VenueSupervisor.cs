using Akka.Actor;
using Akka.DependencyInjection;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Actors;

/// <summary>
/// The parent of every actor that a venue has one of, and the router of their messages. In a cluster it is the
/// singleton, so they all move together.
/// </summary>
internal sealed class VenueSupervisor : ReceiveActor
{
    private readonly IActorRef _circuits;
    private readonly IActorRef _runs;
    private readonly IActorRef _ledger;
    private readonly IActorRef _alerts;
    private readonly IActorRef _scheduler;

    public VenueSupervisor()
    {
        var resolver = DependencyResolver.For(Context.System);
        Context.ActorOf(resolver.Props<SamplerActor>(), "sampler");
        _circuits = Context.ActorOf(resolver.Props<CircuitActor>(), "circuits");

        // Subscribed before there is a ledger, which every device waits for.
        _runs = Context.ActorOf(resolver.Props<RunTrackerActor>(), "runs");
        Context.System.EventStream.Subscribe(_runs, typeof(StatusPublished));
        Context.System.EventStream.Publish(new VenueSupervisorStarted());

        _ledger = StartPersistent(resolver.Props<LedgerActor>(_runs), "ledger");
        _alerts = StartPersistent(resolver.Props<AlertActor>(), "health");
        _scheduler = StartPersistent(resolver.Props<SchedulerActor>(_ledger), "scheduler");

        Receive<SubmitChange>(ForwardToLedger);
        Receive<DeviceStored>(ForwardToLedger);
        Receive<RunClosed>(ForwardToLedger);
        Receive<RequestPermit>(ForwardToCircuits);
        Receive<ReturnPermit>(ForwardToCircuits);
        Receive<JobCommand>(ForwardToScheduler);
        Receive<AlertCommand>(ForwardToAlerts);
        Receive<FindRun>(OnFindRun);
        Receive<VenueReloaded>(OnVenueReloaded);
        Receive<RepublishAll>(OnRepublishAll);

        // It goes on to the ledger, once the scheduler has had the chance to keep lamps from being struck.
        Receive<DeviceStarted>(ForwardToScheduler);
        ReceiveAny(Ignore);
    }

    private static IActorRef StartPersistent(Props actor, string name) =>
        Context.ActorOf(Supervision.WithBackoff(actor, NotAccepted.StorageIsDown), name);

    private static void Ignore(object message) { }

    private void ForwardToLedger(object message) => _ledger.Forward(message);

    private void ForwardToCircuits(object message) => _circuits.Forward(message);

    private void ForwardToScheduler(object message) => _scheduler.Forward(message);

    private void ForwardToAlerts(object message) => _alerts.Forward(message);

    private void OnFindRun(FindRun find)
    {
        var isJobRun = find.RunId.StartsWith(JobRun.IdPrefix);
        var owner = isJobRun ? _scheduler : _ledger;
        owner.Forward(find);
    }

    private void OnVenueReloaded(VenueReloaded reloaded)
    {
        _scheduler.Forward(reloaded);
        _alerts.Forward(reloaded);
    }

    private void OnRepublishAll(RepublishAll republish)
    {
        _runs.Forward(republish);
        _scheduler.Forward(republish);
        _alerts.Forward(republish);
    }
}
