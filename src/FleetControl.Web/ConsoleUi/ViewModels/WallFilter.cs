namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>One of the buttons that narrow the wall to a category of devices.</summary>
/// <param name="Category">Null for every device.</param>
internal sealed record WallFilter(string Title, TileCategory? Category)
{
    public static WallFilter Everything { get; } = new("All", null);

    public static ImmutableArray<WallFilter> Offered { get; } =
    [
        Everything,
        new("Problems", TileCategory.Problem),
        new("On", TileCategory.On),
        new("Off", TileCategory.Off),
        new("Changing", TileCategory.Changing),
        new("Held", TileCategory.Held),
    ];

    public bool Includes(Tile tile) => Category is null || tile.Status.Category == Category;
}
