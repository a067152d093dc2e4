using FleetControl.Application;
using FleetControl.Domain.Fleets;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>One device on the wall.</summary>
internal sealed class Tile
{
    public Tile(DeviceSpec device, IReadOnlyList<string> groups, string group, TileStatus status)
    {
        Device = device;
        Groups = groups;
        Group = group;
        Status = status;
        Url = DisplayText.DeviceUrl(device.Id);

        // One delegate for good: a new one for each drawing would send every tile to the browser again.
        ToggleSelection = () => IsSelected = !IsSelected;
    }

    public DeviceSpec Device { get; }

    public IReadOnlyList<string> Groups { get; }

    /// <summary>The group that the tile stands under while it has no problem.</summary>
    public string Group { get; }

    public string Url { get; }

    public Action ToggleSelection { get; }

    public bool IsSelected { get; set; }

    /// <summary>Worked out when the device changes, and not each time the wall is drawn.</summary>
    public TileStatus Status { get; set; }

    public bool IsProblem => Status.Category == TileCategory.Problem;

    private string[] SearchedTexts =>
        field ??= Array.ConvertAll(
            [Device.Id, Device.Name, Device.Profile.Model, Device.Link.Line, .. Groups],
            SearchText.Fold
        );

    /// <param name="foldedSearch">As <see cref="SearchText.Fold"/> gives it.</param>
    public bool Matches(string foldedSearch) =>
        SearchedTexts
            .Append(SearchText.Fold(Status.Badge.Text))
            .Any(text => text.Contains(foldedSearch, StringComparison.Ordinal));
}
