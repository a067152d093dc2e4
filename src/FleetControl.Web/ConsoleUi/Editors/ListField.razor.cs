using System.Text.Json.Nodes;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>A text box for the list under one key of an entry, with commas between its items.</summary>
public partial class ListField
{
    /// <summary>As it is being typed, with a comma at the end, say.</summary>
    private string _text = "";

    [Parameter]
    [EditorRequired]
    public JsonObject Entry { get; set; } = [];

    [Parameter]
    [EditorRequired]
    public string Key { get; set; } = "";

    [Parameter]
    [EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public string? Hint { get; set; }

    [Parameter]
    public bool IsRequired { get; set; }

    [Parameter]
    public EventCallback OnChanged { get; set; }

    protected override void OnInitialized() => _text = string.Join(", ", Entry.GetTexts(Key));

    private Task SetAsync(string text)
    {
        _text = text;
        Entry.SetTexts(Key, text.Split(',', ';'));
        return OnChanged.InvokeAsync();
    }
}
