using Akka.Actor;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Devices;

/// <summary>Start and stop devices to match the venue.</summary>
internal sealed record ApplyVenue;

/// <summary>Keeps a <see cref="LineSupervisor"/> for each line, and routes messages to devices by id.</summary>
internal sealed class FleetSupervisor : ReceiveActor
{
    private static readonly TimeSpan RetireTimeout = TimeSpan.FromSeconds(25);

    private readonly Dictionary<string, IActorRef> _lineSupervisors = [];
    private readonly Dictionary<string, IActorRef> _supervisorsByDevice = new(StringComparer.OrdinalIgnoreCase);
    private readonly DeviceServices _services;
    private readonly string? _shard;

    /// <summary>The venue's whole fleet, as it was when it was last applied.</summary>
    private Fleet? _appliedFleet;

    /// <summary>The devices that run under this supervisor.</summary>
    private Fleet _ownFleet = new([]);

    /// <param name="shard">In a cluster, the part of the fleet that is its own.</param>
    public FleetSupervisor(DeviceServices services, string? shard = null)
    {
        _services = services;
        _shard = shard;

        Receive<IDeviceMessage>(ForwardToLine);
        Receive<ApplyVenue>(IsAlreadyApplied, Ignore);
        ReceiveAsync<ApplyVenue>(OnApplyVenueAsync);
    }

    private static void Ignore(ApplyVenue _) { }

    private bool IsAlreadyApplied(ApplyVenue _) => _services.Venue.Current.Fleet == _appliedFleet;

    private void ForwardToLine(IDeviceMessage message)
    {
        if (_supervisorsByDevice.TryGetValue(message.Device, out var supervisor))
        {
            supervisor.Forward(message);
        }
    }

    /// <summary>
    /// Everything stops before anything starts, so that a device that has moved to another line is never driven twice.
    /// </summary>
    private async Task OnApplyVenueAsync(ApplyVenue _)
    {
        _appliedFleet = _services.Venue.Current.Fleet;
        var ownFleet = SelectOwnDevices(_appliedFleet);
        var changedLines = ownFleet.LinesChangedSince(_ownFleet);
        await RetireDevicesAsync(changedLines);

        _ownFleet = ownFleet;
        foreach (var line in changedLines)
        {
            StartOrStopLine(line);
        }

        _supervisorsByDevice.Clear();
        foreach (var device in ownFleet.Devices)
        {
            _supervisorsByDevice[device.Id] = _lineSupervisors[device.Link.Line];
        }
    }

    private Fleet SelectOwnDevices(Fleet fleet)
    {
        if (_shard is null)
        {
            return fleet;
        }

        return new Fleet(fleet.Devices.RemoveAll(device => Placement.ShardOf(device.Link) != _shard));
    }

    /// <summary>Never fails: a line that does not answer in time must not keep the others from starting.</summary>
    private Task RetireDevicesAsync(List<string> lines)
    {
        var answers = lines
            .Where(_lineSupervisors.ContainsKey)
            .Select(line => _lineSupervisors[line].Ask(new RetireDevices(line), RetireTimeout));
        return Task.WhenAll(answers).ContinueWith(_ => { }, TaskScheduler.Default);
    }

    private void StartOrStopLine(string line)
    {
        if (!_lineSupervisors.TryGetValue(line, out var supervisor))
        {
            _lineSupervisors[line] = Context.ActorOf(ActorFactory.PropsOf(() => new LineSupervisor(line, _services)));
            return;
        }

        if (_ownFleet.Lines.Contains(line))
        {
            supervisor.Tell(new StartDevices(line));
            return;
        }

        _lineSupervisors.Remove(line);
        Context.Stop(supervisor);
    }
}
