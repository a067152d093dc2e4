using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>The page of one scene or job. It is public only because Razor makes every component so.</summary>
public abstract class NamedEntryForm : EntryForm
{
    private string _version = EntryVersion.Absent;

    /// <summary>Null for a new one.</summary>
    [SupplyParameterFromQuery(Name = "name")]
    public string? StoredName { get; set; }

    private protected string Name { get; set; } = "";

    private protected JsonObject Body { get; private set; } = [];

    private protected bool IsNew => StoredName is null;

    private protected override Role RequiredRole => Role.Operator;

    private protected abstract EntryKind Kind { get; }

    /// <summary>The page that lists them.</summary>
    private protected abstract string ListPath { get; }

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private protected abstract JsonObject CreateNewBody();

    private protected override void Load()
    {
        var entry = StoredName is null ? null : Entries.Get(Kind, StoredName);
        Name = StoredName ?? "";
        Body = entry?.Body as JsonObject ?? CreateNewBody();
        _version = entry?.Version ?? EntryVersion.Absent;
    }

    private protected override IReadOnlyList<EntryChange> CreateChanges() =>
        [new EntryChange(Kind, StoredName ?? Name, Body.DeepClone(), _version) { NewName = Name }];

    private protected override void OnSaved() => Navigation.NavigateTo(ListPath);

    private protected override bool IsOwnFile(string fileName) =>
        fileName.StartsWith(Wording.Word(Kind), StringComparison.OrdinalIgnoreCase);

    private protected Task RemoveAsync() => SaveAsync([new EntryChange(Kind, StoredName!, Body: null, _version)]);
}
