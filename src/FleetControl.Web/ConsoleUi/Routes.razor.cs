using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi;

/// <summary>The root of the interactive console: shows the page that the address names.</summary>
public partial class Routes
{
    /// <summary>Blazor carries a root component's parameters through the browser encrypted and signed.</summary>
    [Parameter]
    public string? TokenHash { get; set; }

    [Parameter]
    public bool NeedsToken { get; set; } = true;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    protected override void OnInitialized()
    {
        Session.TokenHash = TokenHash;
        Session.NeedsToken = NeedsToken;
    }
}
