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
        new("Shuttered", TileCategory.Shuttered) { IsHiddenWhileUnused = true },
        new("Off", TileCategory.Off),
        new("Changing", TileCategory.Changing),
        new("Held", TileCategory.Held),
    ];

    /// <summary>It is only offered while a device is in its category, or while it is chosen.</summary>
    public bool IsHiddenWhileUnused { get; private init; }

    public bool Includes(Tile tile)
    {
        // A held device that is offline stands among the problems, and its tile says that it is held too.
        if (Category == TileCategory.Held)
        {
            return tile.Status.Hold is not null;
        }

        return Category is null || tile.Status.Category == Category;
    }
}
