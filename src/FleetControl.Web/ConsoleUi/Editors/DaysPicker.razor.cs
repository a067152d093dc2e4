using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>A check box for each day of the week.</summary>
public partial class DaysPicker
{
    [Parameter]
    [EditorRequired]
    public JsonObject Job { get; set; } = [];

    [Parameter]
    public EventCallback OnChanged { get; set; }

    private HashSet<DayOfWeek> Days => JobDays.Read(Job);

    private Task SetAsync(DayOfWeek day, bool isChosen)
    {
        JobDays.Write(Job, [.. isChosen ? Days.Append(day) : Days.Where(other => other != day)]);
        return OnChanged.InvokeAsync();
    }
}
