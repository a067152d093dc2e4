using System.Text.Json.Nodes;
using FleetControl.Application;
using FleetControl.Domain.Fleets;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>Chooses the devices and groups under one key of an entry.</summary>
public partial class SelectorPicker
{
    /// <summary>A new picker after each choice shows its prompt again.</summary>
    private int _pickCount;

    [Parameter]
    [EditorRequired]
    public JsonObject Entry { get; set; } = [];

    [Parameter]
    public string Key { get; set; } = "select";

    [Parameter]
    public string Label { get; set; } = "Devices";

    [Parameter]
    public EventCallback OnChanged { get; set; }

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    private List<string> Selectors => Entry.GetTexts(Key);

    private IEnumerable<(string Value, string Title)> Options =>
        PickerOptions.ListSelectors(Queries.Venue.Fleet).Prepend(("", "Choose a group or a device"));

    private string TitleOf(string selector)
    {
        if (selector.Equals(Fleet.All, StringComparison.OrdinalIgnoreCase))
        {
            return "All devices";
        }

        var id = selector.Replace(Fleet.IdPrefix, "", StringComparison.Ordinal);
        return Queries.Venue.Fleet.Find(id)?.Name ?? selector;
    }

    /// <summary>Someone who picks a group while all are selected means that group.</summary>
    private Task AddAsync(string selector)
    {
        _pickCount++;
        var kept = selector == Fleet.All ? [] : Selectors.FindAll(own => own != Fleet.All && own != selector);
        Entry.SetTexts(Key, kept.Append(selector));
        return OnChanged.InvokeAsync();
    }

    private Task RemoveAsync(string selector)
    {
        Entry.SetTexts(Key, Selectors.Where(own => own != selector));
        return OnChanged.InvokeAsync();
    }
}
