using FleetControl.Application;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The two answers to drift: "Keep this" and "Put it back".</summary>
public partial class DriftButtons
{
    [Parameter]
    public IReadOnlyList<string> DeviceIds { get; set; } = [];

    /// <summary>Null for every setting that has drifted.</summary>
    [Parameter]
    public string? Setting { get; set; }

    [Inject]
    private DriftOperations Drift { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    private string Label => Setting is null ? "Drift" : $"Drift of {Setting}";

    private string[] Settings => Setting is null ? [] : [Setting];

    private Selection SelectDevices() => Selection.Of([.. DeviceIds.Select(Queries.Device)]);

    private Task KeepAsync() => Session.StartRunAsync(caller => Drift.KeepAsync(SelectDevices(), Settings, caller));

    private Task PutBackAsync() =>
        Session.ExecuteAsync(_ =>
        {
            // Chosen before the question, so that a device that drifts while it is open is not taken along.
            var selection = SelectDevices();
            var powerOffs = Drift.CountPowerOffs(selection, Settings);
            return Session.StartRunAsync(caller => Drift.PutBackAsync(selection, Settings, caller), powerOffs);
        });
}
