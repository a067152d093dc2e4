using System.Text.Json.Nodes;
using FleetControl.Contracts;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The days on which the venue is shut.</summary>
public partial class ClosedDaysForm
{
    private const string DayKey = "day";

    private List<JsonObject> _days = [];

    /// <summary>They are a part of the schedule.</summary>
    private protected override Role RequiredRole => Role.Operator;

    private protected override string Key => "closed";

    private protected override void Fill(JsonNode? body) =>
        _days = EntryJson.ToItems(body).ConvertAll(item => item as JsonObject ?? new() { [DayKey] = item.DeepClone() });

    private protected override JsonNode? CreateBody()
    {
        var items = _days.Where(day => day.Count > 0).Select(ToItem).ToArray();
        return items.Length == 0 ? null : new JsonArray(items);
    }

    private static JsonNode ToItem(JsonObject day) => (day.Has("name") ? day : day.Find(DayKey) ?? day).DeepClone();
}
