using System.Text.Json.Nodes;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>One item of a job's <c>events</c>: which events of which calendar start it, and when.</summary>
public partial class EventTriggerEditor
{
    private const string BeforeKey = "before";
    private const string AfterKey = "after";

    private static readonly (string, string)[] Sides =
    [
        (BeforeKey, "Before an event begins"),
        (AfterKey, "After an event ends"),
    ];

    private string _offsetKey = BeforeKey;
    private string _offset = "";

    [Parameter]
    [EditorRequired]
    public JsonObject Trigger { get; set; } = [];

    [Parameter]
    [EditorRequired]
    public IEnumerable<string> Calendars { get; set; } = [];

    [Parameter]
    public EventCallback OnChanged { get; set; }

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    protected override void OnInitialized()
    {
        _offsetKey = Trigger.Has(AfterKey) ? AfterKey : BeforeKey;
        _offset = Trigger.GetText(_offsetKey);
    }

    /// <summary>An empty time is written as 0, as the key alone says which end of the event is meant.</summary>
    private void SetOffset(string key, string offset)
    {
        Trigger.Set(_offsetKey, null);
        Trigger.Set(key, string.IsNullOrWhiteSpace(offset) ? "0" : offset);
        _offsetKey = key;
        _offset = offset;
    }

    private Task ChangeAsync(Action change)
    {
        change();
        return OnChanged.InvokeAsync();
    }
}
