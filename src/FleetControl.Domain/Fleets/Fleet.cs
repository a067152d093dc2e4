using System.Collections.Frozen;
using System.IO.Enumeration;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

/// <summary>The devices of a venue, and the ways to select them.</summary>
internal sealed class Fleet(ImmutableArray<DeviceSpec> devices)
{
    public const string All = "all";

    /// <summary>In <see cref="Faulty"/>: the list could not be read at all, so any selector may be right.</summary>
    public const string Anything = "*";

    public const string IdPrefix = "id:";

    private const string ModelPrefix = "model:";

    private readonly FrozenDictionary<string, DeviceSpec> _byId = devices.ToFrozenDictionary(
        device => device.Id,
        StringComparer.OrdinalIgnoreCase
    );

    private readonly ILookup<string, DeviceSpec> _byGroup = devices
        .SelectMany(device => device.Groups, (device, group) => (device, group))
        .ToLookup(member => member.group, member => member.device, StringComparer.OrdinalIgnoreCase);

    public ImmutableArray<DeviceSpec> Devices { get; } = devices;

    public ILookup<string, DeviceSpec> Lines { get; } = devices.ToLookup(device => device.Link.Line);

    /// <summary>
    /// The ids, groups and models of rows that had a problem of their own. Naming one is not a second problem.
    /// </summary>
    public ImmutableHashSet<string> Faulty { get; init; } = [];

    public IEnumerable<string> Groups => _byGroup.Select(group => group.Key);

    public DeviceSpec? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>The lines on which a device has come, gone, or is to be driven differently.</summary>
    public List<string> LinesChangedSince(Fleet earlier) =>
        [.. Unmatched(earlier).Concat(earlier.Unmatched(this)).Select(device => device.Link.Line).Distinct()];

    public List<DeviceSpec> Select(IEnumerable<SourceText> selectors, Problems problems)
    {
        var selected = new List<DeviceSpec>();
        foreach (var (selector, place) in selectors)
        {
            var before = selected.Count;
            selected.AddRange(Matching(selector));
            if (
                selected.Count == before
                && !problems.IsFull
                && !Faulty.Any(name => name == Anything || Matches(selector, name))
            )
            {
                var choices = Groups
                    .Prepend(All)
                    .Concat(Devices.Select(device => device.Id))
                    .Concat(Devices.Select(device => ModelPrefix + device.Profile.Model));
                problems.Add(
                    place,
                    $"The selector {Wording.Quote(selector)} matches no device or group. {Wording.Suggest(selector, choices)}"
                );
            }
        }

        return [.. selected.DistinctBy(device => device.Id)];
    }

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);

    private IEnumerable<DeviceSpec> Unmatched(Fleet other) =>
        Devices.Where(device => other.Find(device.Id)?.IsDrivenAlike(device) != true);

    private IEnumerable<DeviceSpec> Matching(string selector) =>
        selector switch
        {
            _ when selector.Equals(All, StringComparison.OrdinalIgnoreCase) => Devices,
            _ when selector.StartsWith(ModelPrefix, StringComparison.OrdinalIgnoreCase) => Devices.Where(device =>
                Matches(selector[ModelPrefix.Length..].Trim(), device.Profile.Model)
            ),
            _ when selector.StartsWith(IdPrefix, StringComparison.Ordinal) => Find(selector[IdPrefix.Length..])
                is { } only
                ? [only]
                : [],
            _ when selector.AsSpan().ContainsAny('*', '?') => Devices.Where(device => Matches(selector, device.Id)),
            _ => Find(selector) is { } device ? _byGroup[selector].Prepend(device) : _byGroup[selector],
        };
}
