using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>A text box with its label, which reports each keystroke.</summary>
public partial class Field
{
    private readonly string _id = $"field-{Guid.NewGuid():N}";

    [Parameter]
    [EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public string Value { get; set; } = "";

    [Parameter]
    public EventCallback<string> ValueChanged { get; set; }

    [Parameter]
    public string Type { get; set; } = "text";

    [Parameter]
    public string? Hint { get; set; }

    [Parameter]
    public IEnumerable<string>? Suggestions { get; set; }

    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? Attributes { get; set; }

    private string? HintId => Hint is null ? null : $"{_id}-hint";

    private string? SuggestionsId => Suggestions is null ? null : $"{_id}-suggestions";
}
