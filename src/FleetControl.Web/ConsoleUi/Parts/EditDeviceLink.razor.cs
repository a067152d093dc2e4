using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The way from a device's page to its row of the device list, for admins.</summary>
public partial class EditDeviceLink
{
    [Parameter]
    [EditorRequired]
    public string Id { get; set; } = "";

    [Inject]
    private ConsoleSession Session { get; set; } = null!;
}
