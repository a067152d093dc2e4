using Akka.Actor;
using Akka.Hosting;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Scenes;

namespace FleetControl.Actors;

/// <summary>The well-known actors. Nobody holds a device's or a singleton's address, so it does not matter where they run.</summary>
internal sealed class Switchboard(IReadOnlyActorRegistry registry)
{
    /// <summary>Takes any <see cref="IDeviceMessage"/> to its device.</summary>
    public IActorRef Devices => registry.Get<FleetSupervisor>();

    public IActorRef Ledger => registry.Get<LedgerActor>();

    public IActorRef Runs => registry.Get<RunSupervisor>();

    public IActorRef Circuits => registry.Get<CircuitActor>();

    public IActorRef Health => registry.Get<Health.HealthActor>();

    public IActorRef Scheduler => registry.Get<SchedulerActor>();
}
