using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>The end of a form: its problems, the button that submits it, and whether it has been saved.</summary>
public partial class SaveBar
{
    [Parameter]
    public string Title { get; set; } = "Save";

    [Parameter]
    [EditorRequired]
    public IReadOnlyList<string> Problems { get; set; } = [];

    [Parameter]
    public bool IsSaving { get; set; }

    [Parameter]
    public bool IsSaved { get; set; }

    /// <summary>Further buttons.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }
}
