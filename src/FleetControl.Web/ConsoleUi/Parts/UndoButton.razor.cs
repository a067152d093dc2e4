using FleetControl.Application;
using FleetControl.Domain.Profiles;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The button that takes a run back. It asks first where that switches off several devices.</summary>
public partial class UndoButton
{
    [Parameter]
    public string RunId { get; set; } = "";

    [Inject]
    private UndoOperations Undo { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    private Task UndoAsync() =>
        Session.ExecuteAsync(async _ =>
        {
            var powerOffs = await Undo.CountPowerOffsAsync(RunId);
            await Session.StartRunAsync(caller => Undo.UndoAsync(RunId, caller), powerOffs);
        });
}
