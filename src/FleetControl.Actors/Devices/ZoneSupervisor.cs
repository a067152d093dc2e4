using Akka.Actor;
using FleetControl.Actors.Lines;

namespace FleetControl.Actors.Devices;

/// <summary>One line and the devices on it: the unit that fails, restarts and moves together.</summary>
internal sealed class ZoneSupervisor : ReceiveActor
{
    private readonly Dictionary<string, IActorRef> _devices = new(StringComparer.OrdinalIgnoreCase);

    public ZoneSupervisor(ImmutableArray<DeviceSpec> devices, DeviceServices services)
    {
        var line = Context.ActorOf(Props.Create<LineActor>(devices[0], services.Clock), "~line");
        foreach (var device in devices)
        {
            _devices[device.Id] = Context.ActorOf(Supervision.WithBackoff(Props.Create<DeviceActor>(device, line, services)), Uri.EscapeDataString(device.Id));
        }

        Receive<IDeviceMessage>(message => _devices.GetValueOrDefault(message.Device)?.Forward(message));
    }

    /// <summary>A line that restarted alone would have forgotten who is waiting for it.</summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);
}
