using Akka.Actor;
using FleetControl.Actors.Lines;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Actors.Devices;

/// <summary>Stop the devices that the venue has dropped or changed. Sent back once they have stopped.</summary>
internal sealed record RetireDevices(string Line);

/// <summary>Start the devices that the venue has and that are not running.</summary>
internal sealed record StartDevices(string Line);

/// <summary>The parent of one line and the devices on it: the unit that fails, restarts and moves together.</summary>
internal sealed class LineSupervisor : ReceiveActor
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, RunningDevice> _devices = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _lineName;
    private readonly DeviceServices _services;
    private IActorRef? _line;

    public LineSupervisor(string line, DeviceServices services)
    {
        _lineName = line;
        _services = services;
        StartMissingDevices();

        Receive<IDeviceMessage>(ForwardToDevice);
        Receive<StartDevices>(_ => StartMissingDevices());
        ReceiveAsync<RetireDevices>(OnRetireDevicesAsync);
    }

    private IEnumerable<DeviceSpec> DevicesInVenue => _services.Venue.Current.Fleet.Lines[_lineName];

    /// <summary>A line that restarted alone would have forgotten who is waiting for it.</summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    private void ForwardToDevice(IDeviceMessage message)
    {
        if (_devices.TryGetValue(message.Device, out var device))
        {
            device.Actor.Forward(message);
        }
    }

    private void StartMissingDevices()
    {
        foreach (var spec in DevicesInVenue)
        {
            if (_devices.ContainsKey(spec.Id))
            {
                continue;
            }

            _line ??= StartLine(spec);
            var props = Props.Create<DeviceActor>(spec, _line, _services);
            var actor = Context.ActorOf(Supervision.WithBackoff(props));
            _devices[spec.Id] = new RunningDevice(spec, actor);
        }
    }

    private IActorRef StartLine(DeviceSpec firstDevice)
    {
        var burst = Polling.BurstDurationFor(_services.Venue.Current.Fleet.Devices.Length);
        return Context.ActorOf(Props.Create<LineActor>(firstDevice, _services.Clock, _services.Lease, burst));
    }

    private async Task OnRetireDevicesAsync(RetireDevices retire)
    {
        var outdated = _devices.Values.Where(IsOutdated).ToList();
        foreach (var device in outdated)
        {
            _devices.Remove(device.Spec.Id);
        }

        await Task.WhenAll(outdated.Select(device => device.Actor.GracefulStop(StopTimeout)));

        // A line holds its device's login and speed, so it goes with the last of them.
        if (_devices.Count == 0 && _line is not null)
        {
            await _line.GracefulStop(StopTimeout);
            _line = null;
        }

        Sender.Tell(retire);
    }

    private bool IsOutdated(RunningDevice device) => !DevicesInVenue.Any(device.Spec.IsDrivenAlike);

    /// <summary>A device's actor, and the spec that it was started with.</summary>
    private sealed record RunningDevice(DeviceSpec Spec, IActorRef Actor);
}
