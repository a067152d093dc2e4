using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>Builds or changes one scene.</summary>
public partial class SceneEditorPage
{
    private const string TargetsKey = "targets";
    private const string RevealKey = "reveal";
    private const string Together = "together";

    private PreviewDto? _preview;

    private protected override EntryKind Kind => EntryKind.Scene;

    private protected override string ListPath => "scenes";

    private List<JsonObject> Targets => [.. EntryJson.ToItems(Body.Find(TargetsKey)).OfType<JsonObject>()];

    private string? RenameWarning =>
        IsNew || Name == StoredName ? null : "Jobs follow the new name. Tablets' tokens and cues from a desk do not.";

    private bool RevealsTogether => Body.GetText(RevealKey).Equals(Together, StringComparison.OrdinalIgnoreCase);

    private protected override JsonObject CreateNewBody()
    {
        var target = new JsonObject { ["select"] = Fleet.All, ["set"] = new JsonObject() };
        return new JsonObject { [TargetsKey] = new JsonArray(target) };
    }

    /// <summary>A preview is of the scene as it was.</summary>
    private protected override void OnChecked(EditCheck check) => _preview = null;

    private static bool HasDetails(JsonObject target) => target.Has("except") || target.Has("delay");

    private Task AddTargetAsync() =>
        ChangeAsync(() => Body.OpenList(TargetsKey).Add(new JsonObject { ["select"] = new JsonArray() }));

    private Task RemoveTargetAsync(JsonObject target) => ChangeAsync(() => Body.OpenList(TargetsKey).Remove(target));

    private Task SetRevealAsync(bool isTogether) =>
        ChangeAsync(() => Body.Set(RevealKey, isTogether ? Together : null));

    private async Task PreviewAsync()
    {
        var name = Name.Trim();
        var check = await CheckNowAsync();
        if (check?.Venue?.FindScene(name) is { } scene)
        {
            _preview = await Task.Run(() => Queries.Preview(scene));
        }
    }
}
