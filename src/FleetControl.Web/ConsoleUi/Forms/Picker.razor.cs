using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>A drop-down list with its label.</summary>
public partial class Picker
{
    private readonly string _id = $"picker-{Guid.NewGuid():N}";

    [Parameter]
    [EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public string Value { get; set; } = "";

    [Parameter]
    public EventCallback<string> ValueChanged { get; set; }

    [Parameter]
    [EditorRequired]
    public IEnumerable<(string Value, string Title)> Options { get; set; } = [];

    /// <summary>
    /// A value that the file has in another spelling is shown as it is, and not as some other option.
    /// </summary>
    private IEnumerable<(string Value, string Title)> OptionsWithPresentValue =>
        Options.Append((Value, Title: Value)).DistinctBy(option => option.Value);
}
