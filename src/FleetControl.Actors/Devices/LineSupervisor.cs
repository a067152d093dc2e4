using Akka.Actor;
using FleetControl.Actors.Lines;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Actors.Devices;

/// <summary>Stop what the venue no longer has as it is running, and answer once it has stopped.</summary>
internal sealed record RetireDevices(string Line);

/// <summary>Start what the venue has and is not running.</summary>
internal sealed record StartDevices(string Line);

/// <summary>One line and the devices on it: the unit that fails, restarts and moves together.</summary>
internal sealed class LineSupervisor : ReceiveActor
{
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, (DeviceSpec Spec, IActorRef Actor)> _devices = new(
        StringComparer.OrdinalIgnoreCase
    );
    private readonly string _name;
    private readonly DeviceServices _services;
    private IActorRef? _line;

    public LineSupervisor(string line, DeviceServices services)
    {
        (_name, _services) = (line, services);
        Start();

        Receive<IDeviceMessage>(message => _devices.GetValueOrDefault(message.Device).Actor?.Forward(message));
        Receive<StartDevices>(_ => Start());
        ReceiveAsync<RetireDevices>(RetireAsync);
    }

    private IEnumerable<DeviceSpec> Wanted => _services.Venue.Current.Fleet.Lines[_name];

    /// <summary>A line that restarted alone would have forgotten who is waiting for it.</summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    private void Start()
    {
        foreach (var device in Wanted.Where(device => !_devices.ContainsKey(device.Id)))
        {
            _line ??= Context.ActorOf(
                Props.Create<LineActor>(
                    device,
                    _services.Clock,
                    _services.Lease,
                    Polling.BurstIn(_services.Venue.Current.Fleet.Devices.Length)
                )
            );
            _devices[device.Id] = (
                device,
                Context.ActorOf(Supervision.WithBackoff(Props.Create<DeviceActor>(device, _line, _services)))
            );
        }
    }

    private async Task RetireAsync(RetireDevices retire)
    {
        var stale = _devices.Values.Where(running => !Wanted.Any(running.Spec.IsDrivenAlike)).ToList();
        stale.ForEach(device => _devices.Remove(device.Spec.Id));
        await Task.WhenAll(stale.Select(device => device.Actor.GracefulStop(StopPatience)));

        // A line holds its device's login and speed, so it goes with the last of them.
        if (_devices.Count == 0 && _line is not null)
        {
            await _line.GracefulStop(StopPatience);
            _line = null;
        }

        Sender.Tell(retire);
    }
}
