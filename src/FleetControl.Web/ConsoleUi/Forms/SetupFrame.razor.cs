using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>The heading and the tabs of a set-up page. Only an admin is shown what is inside.</summary>
public partial class SetupFrame
{
    [Parameter]
    [EditorRequired]
    public string Title { get; set; } = "";

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private ConsoleSession Session { get; set; } = null!;
}
