using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain.Fleets;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A filter's button, and how many tiles the wall shows when it is pressed.</summary>
internal sealed record FilterButton(WallFilter Filter, int Count);

/// <summary>What one drawing of the wall shows.</summary>
/// <param name="HiddenSelectedCount">How many selected devices the filters hide.</param>
internal sealed record WallDrawing(
    List<FilterButton> Filters,
    List<WallSection> Sections,
    List<string> SelectedIds,
    int HiddenSelectedCount
);

/// <summary>The fleet as tiles, with the filters and the selection of one browser tab.</summary>
internal sealed class Wall
{
    private const string NoGroup = "No group";

    private static readonly StringComparer GroupComparer = StringComparer.OrdinalIgnoreCase;

    private OrderedDictionary<string, Tile> _tiles = [];
    private List<string> _groups = [];
    private Fleet? _fleet;

    public WallFilter Filter { get; set; } = WallFilter.Everything;

    public string Search { get; set; } = "";

    /// <summary>The one group to show. Empty for all groups.</summary>
    public string Group { get; set; } = "";

    /// <summary>Brings the tiles up to date. Another fleet gets new tiles, none of them selected.</summary>
    /// <param name="changed">Null when anything may have changed.</param>
    public void Update(Fleet fleet, IReadOnlyCollection<Topic>? changed, Func<DeviceSpec, TileStatus> describe)
    {
        if (_fleet != fleet)
        {
            _fleet = fleet;
            _tiles = CreateTiles(fleet, describe);
            _groups = [.. _tiles.Values.SelectMany(tile => tile.Groups).Distinct(GroupComparer)];

            // A group that is gone would go on hiding every tile, with the list saying "All groups".
            Group = ListGroups().FirstOrDefault(group => GroupComparer.Equals(group, Group)) ?? "";
            return;
        }

        foreach (var tile in FindChangedTiles(changed))
        {
            tile.Status = describe(tile.Device);
        }
    }

    /// <summary>The groups that the wall can be narrowed to.</summary>
    public IEnumerable<string> ListGroups() => _groups;

    /// <summary>Whatever the filters hide.</summary>
    public IEnumerable<Tile> ListDriftedTiles() => _tiles.Values.Where(tile => tile.Status.HasDrifted);

    public DeviceSpec[] GetSelectedDevices() =>
        [.. _tiles.Values.Where(tile => tile.IsSelected).Select(tile => tile.Device)];

    public void ClearFilters()
    {
        Filter = WallFilter.Everything;
        Search = "";
        Group = "";
    }

    public void DeselectAll()
    {
        foreach (var tile in _tiles.Values)
        {
            tile.IsSelected = false;
        }
    }

    public WallDrawing Arrange()
    {
        var search = SearchText.Fold(Search);
        var found = _tiles.Values.Where(tile => MatchesGroupAndSearch(tile, search)).ToList();
        var offered = WallFilter.Offered.Where(IsOffered);
        var filters = offered.Select(filter => new FilterButton(filter, found.Count(filter.Includes))).ToList();
        var shown = found.FindAll(Filter.Includes);
        var selectedIds = GetSelectedDevices().Select(device => device.Id).ToList();
        var hiddenSelectedCount = selectedIds.Count - shown.Count(tile => tile.IsSelected);
        return new WallDrawing(filters, ToSections(shown), selectedIds, hiddenSelectedCount);
    }

    /// <summary>What the wall is divided, narrowed and searched by.</summary>
    private static IReadOnlyList<string> GroupsOf(DeviceSpec device) => device.Rooms;

    private static OrderedDictionary<string, Tile> CreateTiles(Fleet fleet, Func<DeviceSpec, TileStatus> describe)
    {
        var groupSizes = fleet
            .Devices.SelectMany(GroupsOf)
            .CountBy(group => group, GroupComparer)
            .ToDictionary(GroupComparer);

        var tiles = new OrderedDictionary<string, Tile>(StringComparer.OrdinalIgnoreCase);
        foreach (var device in fleet.Devices)
        {
            // A device in several groups is shown once, in the smallest.
            var groups = GroupsOf(device);
            var smallestGroup = groups.MinBy(group => groupSizes[group]) ?? NoGroup;
            tiles.Add(device.Id, new Tile(device, groups, smallestGroup, describe(device)));
        }

        return tiles;
    }

    /// <summary>The problems first, the worst of them at the front, and then each group.</summary>
    private static List<WallSection> ToSections(List<Tile> shown)
    {
        var sections = new List<WallSection>();

        var problems = shown.Where(tile => tile.IsProblem).OrderBy(tile => tile.Status.State).ToList();
        if (problems.Count > 0)
        {
            sections.Add(new WallSection(Group: null, Tiles: problems, Members: problems));
        }

        var membersByGroup = shown
            .SelectMany(tile => tile.Groups.DefaultIfEmpty(NoGroup), (tile, group) => (Tile: tile, Group: group))
            .ToLookup(membership => membership.Group, membership => membership.Tile, GroupComparer);
        var groups = shown.Where(tile => !tile.IsProblem).GroupBy(tile => tile.Group, GroupComparer);
        foreach (var group in groups)
        {
            sections.Add(new WallSection(group.Key, Tiles: [.. group], Members: [.. membersByGroup[group.Key]]));
        }

        return sections;
    }

    private IEnumerable<Tile> FindChangedTiles(IReadOnlyCollection<Topic>? changed)
    {
        if (changed is null)
        {
            return _tiles.Values;
        }

        return changed
            .Where(topic => topic.Kind == TopicKind.Device)
            .Select(topic => _tiles.GetValueOrDefault(topic.Id))
            .OfType<Tile>();
    }

    private bool IsOffered(WallFilter filter) =>
        !filter.IsHiddenWhileUnused || filter == Filter || _tiles.Values.Any(filter.Includes);

    private bool MatchesGroupAndSearch(Tile tile, string foldedSearch)
    {
        if (Group.Length > 0 && !tile.Groups.Contains(Group, GroupComparer))
        {
            return false;
        }

        return foldedSearch.Length == 0 || tile.Matches(foldedSearch);
    }
}
