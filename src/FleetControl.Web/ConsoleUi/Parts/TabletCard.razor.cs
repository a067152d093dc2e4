using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>Lets tablets connect at one of this machine's addresses, and stops that again.</summary>
public partial class TabletCard
{
    private const string TypedOption = "other";

    private List<(string Value, string Title)> _options = [];
    private string _chosen = TypedOption;
    private string _typed = "";

    [Parameter]
    public EventCallback Changed { get; set; }

    [Inject]
    private TabletListener Listener { get; set; } = null!;

    [Inject]
    private AuditTrail Audit { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private bool IsTyped => _chosen == TypedOption;

    /// <summary>Where the server listens beyond this machine by its own options, if it does.</summary>
    private string? HostUrl => ReachableUrl.Find(null, Listener.HostUrls.First(), Listener.HostUrls);

    private bool OffersAddresses => Listener.Address is null && HostUrl is null;

    private bool IsPlainHttp =>
        Listener.Address is not null || HostUrl is null || new Uri(HostUrl).Scheme == Uri.UriSchemeHttp;

    private bool IsConnectedAsTablet =>
        Listener.Address is { } address && new Uri(Navigation.BaseUri) == new Uri($"http://{address}");

    protected override void OnInitialized()
    {
        var addresses = MachineAddresses.List().DistinctBy(own => own.Address);
        _options = [.. addresses.Select(own => (own.Address, $"{own.Address} ({own.Adapter})"))];
        _options.Add((TypedOption, "Type an address"));
        _chosen = _options[0].Value;
    }

    private Task ListenAsync() =>
        ChangeAsync(async caller =>
        {
            await Listener.ListenAsync(IsTyped ? _typed : _chosen);
            await Audit.NoteAsync($"let tablets connect at {Listener.Address}", caller);
        });

    private Task StopAsync() =>
        ChangeAsync(async caller =>
        {
            await Listener.ForgetAsync();
            await Audit.NoteAsync("stop letting tablets connect", caller);
        });

    private async Task ChangeAsync(Func<Caller, Task> change)
    {
        await Session.ExecuteAsync(change, Role.Admin);
        await Changed.InvokeAsync();
    }
}
