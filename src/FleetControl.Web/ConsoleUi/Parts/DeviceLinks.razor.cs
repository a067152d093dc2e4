using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>Links to devices. All but the first few are folded away.</summary>
public partial class DeviceLinks
{
    private const int MaxUnfolded = 8;

    [Parameter]
    public IReadOnlyList<string> Ids { get; set; } = [];

    private IEnumerable<string> FirstIds => Ids.Take(MaxUnfolded);

    private IEnumerable<string> FoldedIds => Ids.Skip(MaxUnfolded);

    private int FoldedCount => Math.Max(0, Ids.Count - MaxUnfolded);
}
