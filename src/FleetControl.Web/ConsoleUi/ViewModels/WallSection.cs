namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A heading on the wall and the tiles under it: one group, or the devices that need attention.</summary>
/// <param name="Group">Null for the devices that need attention.</param>
/// <param name="Tiles">The tiles that stand under the heading.</param>
/// <param name="Members">
/// The tiles that the heading's button selects. A group's members may also stand under "Needs attention" or under a
/// smaller group, and a blackout must not miss those.
/// </param>
internal sealed record WallSection(string? Group, List<Tile> Tiles, List<Tile> Members)
{
    /// <summary>No group can have this name.</summary>
    private const string ProblemsKey = " ";

    public string Key => Group ?? ProblemsKey;

    public string Title => Group ?? "Needs attention";

    public string CssClass => Group is null ? "wall wide" : "wall";

    public string ButtonText => Members.Count > Tiles.Count ? $"{ButtonVerb} all {Members.Count}" : ButtonVerb;

    /// <summary>It begins with the button's text, so that voice control finds it by what is seen.</summary>
    public string ButtonLabel =>
        (Group, Members.Count > Tiles.Count) switch
        {
            (null, _) => $"{ButtonText} all that need attention",
            (_, true) => $"{ButtonText} in {Group}",
            _ => $"{ButtonText} {Group}",
        };

    /// <summary>As it was when the section was drawn, so that the button does what it says.</summary>
    private bool IsAllSelected { get; } = Members.TrueForAll(tile => tile.IsSelected);

    private string ButtonVerb => IsAllSelected ? "Deselect" : "Select";

    public void ToggleSelection()
    {
        foreach (var tile in Members)
        {
            tile.IsSelected = !IsAllSelected;
        }
    }
}
