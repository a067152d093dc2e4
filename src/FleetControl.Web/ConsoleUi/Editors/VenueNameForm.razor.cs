using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The venue's name and time zone.</summary>
public partial class VenueNameForm
{
    private Entry _nameEntry = null!;
    private Entry _zoneEntry = null!;
    private string _name = "";
    private string _zone = "";

    private protected override Role RequiredRole => Role.Admin;

    [Inject]
    private IJSRuntime JavaScript { get; set; } = null!;

    /// <summary>A new venue is most likely where its browser is.</summary>
    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender || !IsLoaded || _zone.Length > 0)
        {
            return;
        }

        var suggested = Queries.Venue.IsUnfinished
            ? await JavaScript.InvokeAsync<string>("fleet.getTimeZone")
            : Queries.Venue.TimeZone.Id;
        if (_zone.Length == 0)
        {
            _zone = suggested;
            StateHasChanged();
        }
    }

    private protected override void Load()
    {
        _nameEntry = Entries.Find(EntryKind.Setting, "name");
        _zoneEntry = Entries.Find(EntryKind.Setting, "timezone");
        _name = EntryJson.ToText(_nameEntry.Body);
        _zone = EntryJson.ToText(_zoneEntry.Body);
    }

    private protected override IReadOnlyList<EntryChange> CreateChanges() =>
        [
            new(EntryKind.Setting, _nameEntry.Name, _name, _nameEntry.Version),
            new(EntryKind.Setting, _zoneEntry.Name, _zone, _zoneEntry.Version),
        ];

    private protected override bool IsOwnFile(string fileName) =>
        fileName.StartsWith("venue.", StringComparison.OrdinalIgnoreCase);
}
