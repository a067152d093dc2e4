using Akka.Actor;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Devices;

/// <summary>Bring the running devices into line with the venue.</summary>
internal sealed record ApplyVenue;

/// <summary>Keeps a zone for each line, and routes messages to devices by id.</summary>
internal sealed class FleetSupervisor : ReceiveActor
{
    private static readonly TimeSpan RetirePatience = TimeSpan.FromSeconds(25);

    private readonly Dictionary<string, IActorRef> _zones = [];
    private readonly DeviceServices _services;
    private readonly string? _shard;
    private Fleet? _followed;
    private Fleet _fleet = new([]);

    /// <param name="shard">In a cluster, the part of the fleet that is its own.</param>
    public FleetSupervisor(DeviceServices services, string? shard = null)
    {
        (_services, _shard) = (services, shard);
        Receive<IDeviceMessage>(message =>
            (_fleet.Find(message.Device) is { } device ? _zones.GetValueOrDefault(device.Link.Line) : null)?.Forward(
                message
            )
        );
        Receive<ApplyVenue>(_ => services.Venue.Current.Fleet == _followed, _ => { });
        ReceiveAsync<ApplyVenue>(FollowAsync);
    }

    /// <summary>Everything stops before anything starts, so that a device that has moved to another line is never driven twice.</summary>
    private async Task FollowAsync(ApplyVenue _)
    {
        _followed = _services.Venue.Current.Fleet;
        var fleet = _shard is null
            ? _followed
            : new Fleet(_followed.Devices.RemoveAll(device => Placement.ShardOf(device.Link) != _shard));
        var changed = fleet.LinesChangedSince(_fleet);
        var retiring = changed
            .Where(_zones.ContainsKey)
            .Select(line => _zones[line].Ask(new RetireDevices(line), RetirePatience));
        await Task.WhenAll(retiring).ContinueWith(_ => { }, TaskScheduler.Default);

        _fleet = fleet;
        foreach (var line in changed)
        {
            if (!fleet.Lines.Contains(line) && _zones.Remove(line, out var empty))
            {
                Context.Stop(empty);
            }
            else if (_zones.TryGetValue(line, out var zone))
            {
                zone.Tell(new StartDevices(line));
            }
            else
            {
                _zones[line] = Context.ActorOf(Props.Create<LineSupervisor>(line, _services));
            }
        }
    }
}
