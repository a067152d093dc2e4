using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>Hides from a viewer the controls that would only be refused.</summary>
public partial class ForOperators
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private ConsoleSession Session { get; set; } = null!;
}
