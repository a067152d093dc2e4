using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>One device: its settings, actions, readings, trend, trace and history.</summary>
public partial class DevicePage
{
    [Parameter]
    public string Id { get; set; } = "";

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    [Inject]
    private HealthOperations Health { get; set; } = null!;

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(1);

    private static string ExplainHold(HoldDto hold) =>
        hold.Until is null
            ? "Nothing is sent to it until it is released."
            : "Nothing is sent to it until then, unless it is released sooner.";

    private DeviceDetails? FindDevice()
    {
        if (Queries.Venue.Fleet.Find(Id) is not { } spec)
        {
            return null;
        }

        var status = View[spec.Id];
        return new DeviceDetails(spec.WithLabelsOf(status), status, Queries.Describe(spec));
    }

    private Task ReadAgainAsync(DeviceDetails device) =>
        Session.ExecuteAsync(_ => Commands.RetryAsync(Selection.Of(device.Spec)));

    private Task ReleaseAsync(DeviceDetails device) =>
        Session.StartRunAsync(caller => Commands.ReleaseAsync(Selection.Of(device.Spec), caller));

    /// <summary>Null until the alert has been raised.</summary>
    private string? FindIdentityAlertId(DeviceDetails device) =>
        View.AlertsOf(device.Spec.Id).FirstOrDefault(alert => AlertRow.IsAboutIdentity(alert.Kind))?.Id;

    private Task AcceptUnitAsync(string alertId) =>
        Session.ExecuteAsync(caller => Health.AcknowledgeAsync(alertId, caller));

    private Task UnsetAsync(DeviceDetails device, string name)
    {
        KeyValuePair<string, string?>[] settings = [new(name, null)];
        return Session.StartRunAsync(caller => Commands.SetAsync(Selection.Of(device.Spec), settings, caller));
    }

    private Task ActAsync(DeviceDetails device, ActionButton action) =>
        Session.StartRunAsync(caller => Commands.ActAsync(Selection.Of(device.Spec), action.Name, caller));
}
