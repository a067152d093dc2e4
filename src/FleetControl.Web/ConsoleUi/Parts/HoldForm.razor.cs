using FleetControl.Application;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The button that holds devices, with an optional reason and an end.</summary>
public partial class HoldForm
{
    private const int MaxReasonLength = 200;

    [Parameter]
    public IReadOnlyList<string> DeviceIds { get; set; } = [];

    [Inject]
    private FleetCommands Commands { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    private string Reason { get; set; } = "";

    /// <summary>Empty for a hold that only a release ends.</summary>
    private string Duration { get; set; } = "";

    private Task HoldAsync() =>
        Session.StartRunAsync(async caller =>
        {
            var selection = Selection.Of([.. DeviceIds.Select(Queries.Device)]);
            var run = await Commands.HoldAsync(selection, caller, Reason, Duration);
            Reason = "";
            Duration = "";
            return run;
        });
}
