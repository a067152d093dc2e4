using Akka.Actor;
using Akka.Hosting;
using FleetControl.Actors.Devices;

namespace FleetControl.Actors;

/// <summary>The two addresses that anyone needs. It does not matter on which node the actors behind them run.</summary>
internal sealed class ActorAddresses(IReadOnlyActorRegistry registry)
{
    /// <summary>Takes any <see cref="IDeviceMessage"/> to its device.</summary>
    public IActorRef Devices => registry.Get<FleetSupervisor>();

    public IActorRef VenueSupervisor => registry.Get<VenueSupervisor>();
}
