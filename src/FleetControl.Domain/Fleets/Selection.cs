using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

/// <summary>Some devices as a person names them: selectors to include, and selectors to leave out.</summary>
internal sealed record Selection(ImmutableArray<SourceText> Include, ImmutableArray<SourceText> Except)
{
    private const int MaxSelectorsShown = 4;

    /// <summary>From a command line or a request, where several selectors are joined by commas.</summary>
    public static Selection Parse(string include, string? except = null) => new(Split(include), Split(except ?? ""));

    /// <summary>These devices alone, even if a group has the name of one.</summary>
    public static Selection Of(params DeviceSpec[] devices) =>
        new([.. devices.Select(device => new SourceText(Fleet.IdPrefix + device.Id))], []);

    /// <summary>The devices of a fleet that are selected. It is a problem if there are none.</summary>
    public List<DeviceSpec> Resolve(Fleet fleet, Problems problems)
    {
        var problemsBefore = problems.Count;
        var included = fleet.Select(Include, problems);
        var excludedIds = fleet.Select(Except, problems).Select(device => device.Id);
        var devices = included.ExceptBy(excludedIds, device => device.Id).ToList();

        var isAlreadyExplained = problems.Count > problemsBefore || !fleet.FaultyNames.IsEmpty;
        if (devices.Count == 0 && !isAlreadyExplained)
        {
            problems.Add(
                Include.FirstOrDefault()?.Location,
                "No device is left in this selection. Name a device, a group or 'all', and check 'except'."
            );
        }

        return devices;
    }

    public override string ToString() =>
        Except.IsEmpty ? Summarize(Include) : $"{Summarize(Include)} except {Summarize(Except)}";

    private static string Summarize(ImmutableArray<SourceText> selectors)
    {
        var shown = selectors
            .Take(MaxSelectorsShown)
            .Select(selector => selector.Text.Replace(Fleet.IdPrefix, "", StringComparison.Ordinal));
        var list = string.Join(',', shown);
        var hiddenCount = selectors.Length - MaxSelectorsShown;
        return hiddenCount > 0 ? $"{list} and {hiddenCount} more" : list;
    }

    private static ImmutableArray<SourceText> Split(string text)
    {
        var selectors = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. selectors.Select(selector => new SourceText(selector))];
    }
}
