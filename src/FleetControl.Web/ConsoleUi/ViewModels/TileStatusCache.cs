using System.Runtime.CompilerServices;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>Works out what a tile says once for each change of its device, however many consoles are open.</summary>
internal sealed class TileStatusCache(FleetView view)
{
    private readonly ConditionalWeakTable<DeviceSpec, Entry> _entries = [];

    public TileStatus Get(DeviceSpec device)
    {
        var status = view[device.Id];
        var alerts = view.AlertsOf(device.Id);
        if (_entries.TryGetValue(device, out var entry) && entry.IsOf(status, alerts))
        {
            return entry.Tile;
        }

        var tile = TileStatus.Of(DeviceDto.Of(device, status, alerts));
        _entries.AddOrUpdate(device, new Entry(status, alerts, tile));
        return tile;
    }

    /// <summary>A tile's status, and what it was worked out from.</summary>
    private sealed record Entry(DeviceStatus Status, IEnumerable<Alert> Alerts, TileStatus Tile)
    {
        public bool IsOf(DeviceStatus status, IEnumerable<Alert> alerts) =>
            ReferenceEquals(Status, status) && ReferenceEquals(Alerts, alerts);
    }
}
