using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>Removes something, after asking once.</summary>
public partial class RemoveButton
{
    private bool _isAsking;

    /// <summary>Such as "this scene".</summary>
    [Parameter]
    [EditorRequired]
    public string What { get; set; } = "";

    [Parameter]
    public EventCallback OnConfirmed { get; set; }
}
