using FleetControl.Application;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;
using FleetControl.Web.Api;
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

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromSeconds(1);

    private DeviceDetails? FindDevice()
    {
        if (Queries.Venue.Fleet.Find(Id) is not { } spec)
        {
            return null;
        }

        return new DeviceDetails(spec, View[spec.Id], Queries.Describe(spec));
    }

    private Task ReadAgainAsync(DeviceDetails device) =>
        Session.ExecuteAsync(_ => Commands.RetryAsync(Selection.Of(device.Spec)));

    private Task ToggleHoldAsync(DeviceDetails device) =>
        Session.StartRunAsync(caller =>
            device.IsHeld
                ? Commands.ReleaseAsync(Selection.Of(device.Spec), caller)
                : Commands.HoldAsync(Selection.Of(device.Spec), caller)
        );

    private Task ActAsync(DeviceDetails device, ActionButton action) =>
        Session.StartRunAsync(caller => Commands.ActAsync(Selection.Of(device.Spec), action.Name, caller));
}
