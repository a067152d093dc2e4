using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>What keeps a form from being saved.</summary>
public partial class ProblemList
{
    [Parameter]
    [EditorRequired]
    public IReadOnlyList<string> Problems { get; set; } = [];
}
