using Akka.Actor;
using Akka.Dispatch;
using FleetControl.Actors.Lines;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Actors.Devices;

/// <summary>Stop the devices that the venue has dropped or changed. Sent back once they have stopped.</summary>
internal sealed record RetireDevices(string Line);

/// <summary>Start the devices that the venue has and that are not running.</summary>
internal sealed record StartDevices(string Line);

/// <summary>The parent of one line and the devices on it: the unit that fails, restarts and moves together.</summary>
internal sealed class LineSupervisor(string lineName, DeviceServices services) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    /// <summary>A device stops when it has crashed, or cannot read its state. It is started again, for ever.</summary>
    private static readonly TimeSpan RestartDelay = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, RunningDevice> _devices = new(StringComparer.OrdinalIgnoreCase);
    private IActorRef? _line;

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<DeviceSpec> DevicesInVenue => services.Venue.Current.Fleet.Lines[lineName];

    protected override void PreStart() => StartMissingDevices();

    protected override SupervisorStrategy SupervisorStrategy() => new LineStrategy(this);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case IDeviceMessage forDevice:
                ForwardToDevice(forDevice);
                break;
            case StartDevices:
                StartMissingDevices();
                break;
            case RetireDevices retire:
                ActorTaskScheduler.RunTask(() => OnRetireDevicesAsync(retire));
                break;
            case DeviceStopped stopped:
                Timers.StartSingleTimer(stopped.Device, new RestartDevice(stopped.Device), RestartDelay);
                break;
            case RestartDevice restart:
                OnRestartDevice(restart.Device);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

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
            if (!_devices.ContainsKey(spec.Id))
            {
                StartDevice(spec);
            }
        }
    }

    private void StartDevice(DeviceSpec spec)
    {
        _line ??= StartLine(spec);
        var line = _line;
        var actor = Context.ActorOf(ActorFactory.PropsOf(() => new DeviceActor(spec, line, services)));
        var device = new RunningDevice(spec, actor);
        _devices[spec.Id] = device;
        Context.WatchWith(actor, new DeviceStopped(device));
    }

    private IActorRef StartLine(DeviceSpec firstDevice)
    {
        var burst = Polling.BurstDurationFor(services.Venue.Current.Fleet.Devices.Length);
        var props = ActorFactory.PropsOf(() => new LineActor(firstDevice, services.Clock, services.Lease, burst));
        return Context.ActorOf(props);
    }

    private void OnRestartDevice(RunningDevice stopped)
    {
        var isRetired = _devices.GetValueOrDefault(stopped.Spec.Id) != stopped;
        if (!isRetired)
        {
            StartDevice(stopped.Spec);
        }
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

    /// <summary>Stops a device that fails. A line that restarted alone would forget who is waiting for it.</summary>
    private sealed class LineStrategy(LineSupervisor supervisor) : OneForOneStrategy
    {
        protected override Directive Handle(IActorRef child, Exception exception) =>
            child.Equals(supervisor._line) ? Directive.Escalate : Directive.Stop;
    }

    /// <summary>A device's actor, and the spec that it was started with.</summary>
    private sealed record RunningDevice(DeviceSpec Spec, IActorRef Actor);

    private sealed record DeviceStopped(RunningDevice Device);

    /// <summary>Timer: start a device in place of one that has stopped.</summary>
    private sealed record RestartDevice(RunningDevice Device);
}
