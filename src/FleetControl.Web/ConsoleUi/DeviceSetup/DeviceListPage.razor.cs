using FleetControl.Application;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>The venue's devices, each with whether it answers, and the ways to add more.</summary>
public partial class DeviceListPage
{
    private string _search = "";

    [Inject]
    private HealthOperations Health { get; set; } = null!;

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    private DeviceListing ListDevices() =>
        DeviceListing.Of(Queries.Venue.Fleet.Devices, id => View[id], Health.Alerts(), _search);

    private Task RetryAsync(DeviceListRow row) =>
        Session.ExecuteAsync(_ => Commands.RetryAsync(Selection.Of(row.Device)));

    private Task AcceptAsync(string alertId) =>
        Session.ExecuteAsync(caller => Health.AcknowledgeAsync(alertId, caller));
}
