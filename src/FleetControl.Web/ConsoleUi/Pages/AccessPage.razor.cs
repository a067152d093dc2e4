using FleetControl.Actors.View;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>Who may come in and from where, and the download of a backup.</summary>
public partial class AccessPage
{
    [Inject]
    private TabletListener Listener { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private string? TabletUrl => ReachableUrl.Find(Listener.Address, new Uri(Navigation.BaseUri), Listener.HostUrls);

    private protected override bool Shows(Topic topic) => false;
}
