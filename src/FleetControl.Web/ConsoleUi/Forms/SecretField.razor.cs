using FleetControl.Domain;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>A text box for a secret, which can be set and replaced, and never read back.</summary>
public partial class SecretField
{
    [Parameter]
    [EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>What is being typed, or the stand-in of the saved secret.</summary>
    [Parameter]
    public string Value { get; set; } = "";

    [Parameter]
    public EventCallback<string> ValueChanged { get; set; }

    [Parameter]
    public string Type { get; set; } = "password";

    [Parameter]
    public string? Hint { get; set; }

    private string KeptText => $"{SecretStandIn.GetHint(Value)} (saved, and not shown)".TrimStart();
}
