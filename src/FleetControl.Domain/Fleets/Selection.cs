using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

internal sealed record Selection(ImmutableArray<SourceText> Include, ImmutableArray<SourceText> Except)
{
    /// <summary>From a command line or a request, where several selectors are joined by commas.</summary>
    public static Selection Parse(string include, string? except = null) => new(Split(include), Split(except ?? ""));

    /// <summary>These devices alone, even if a group has the name of one.</summary>
    public static Selection Of(params DeviceSpec[] devices) =>
        new([.. devices.Select(device => new SourceText(Fleet.IdPrefix + device.Id))], []);

    public List<DeviceSpec> In(Fleet fleet, Problems problems)
    {
        var before = problems.Count;
        var selected = fleet.Select(Include, problems);
        var devices = selected
            .ExceptBy(fleet.Select(Except, problems).Select(device => device.Id), device => device.Id)
            .ToList();
        if (devices.Count == 0 && problems.Count == before && fleet.Faulty.IsEmpty)
        {
            problems.Add(
                Include.FirstOrDefault()?.Location,
                "No device is left in this selection. Name a device, a group or 'all', and check 'except'."
            );
        }

        return devices;
    }

    public override string ToString() => Brief(Include) + (Except.IsEmpty ? "" : $" except {Brief(Except)}");

    private static string Brief(ImmutableArray<SourceText> selectors) =>
        string.Join(
            ',',
            selectors.Take(4).Select(selector => selector.Text.Replace(Fleet.IdPrefix, "", StringComparison.Ordinal))
        ) + (selectors.Length > 4 ? $" and {selectors.Length - 4} more" : "");

    private static ImmutableArray<SourceText> Split(string text) =>
        [
            .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(selector => new SourceText(selector)),
        ];
}
