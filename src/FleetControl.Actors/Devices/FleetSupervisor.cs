using Akka.Actor;

namespace FleetControl.Actors.Devices;

internal sealed record RunFleet(Fleet Fleet);

/// <summary>Starts a zone for each line, and routes messages to devices by id.</summary>
internal sealed class FleetSupervisor : ReceiveActor
{
    private readonly Dictionary<string, IActorRef> _zoneOf = new(StringComparer.OrdinalIgnoreCase);

    public FleetSupervisor(DeviceServices services)
    {
        Receive<IDeviceMessage>(message => _zoneOf.GetValueOrDefault(message.Device)?.Forward(message));
        Receive<RunFleet>(run =>
        {
            foreach (var line in run.Fleet.Devices.GroupBy(device => device.Link.Line))
            {
                var zone = Context.ActorOf(Props.Create<ZoneSupervisor>(line.ToImmutableArray(), services), Uri.EscapeDataString(line.Key));
                foreach (var device in line)
                {
                    _zoneOf[device.Id] = zone;
                }
            }
        });
    }
}
