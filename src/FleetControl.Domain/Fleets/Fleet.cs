using System.Collections.Frozen;
using System.IO.Enumeration;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

/// <summary>The devices of a venue, and the ways to select them.</summary>
internal sealed class Fleet(ImmutableArray<DeviceSpec> devices)
{
    /// <summary>The selector for every device.</summary>
    public const string All = "all";

    /// <summary>
    /// In <see cref="FaultyNames"/>: the list could not be read at all, so any selector may be right.
    /// </summary>
    public const string AnyName = "*";

    /// <summary>Starts a selector that means one device, even if a group has the same name.</summary>
    public const string IdPrefix = "id:";

    private const string ModelPrefix = "model:";

    private readonly FrozenDictionary<string, DeviceSpec> _byId = devices.ToFrozenDictionary(
        device => device.Id,
        StringComparer.OrdinalIgnoreCase
    );

    private readonly ILookup<string, DeviceSpec> _byGroup = devices
        .SelectMany(device => device.Groups, (device, group) => (device, group))
        .ToLookup(member => member.group, member => member.device, StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string, DeviceSpec> _byPhrase = devices
        .SelectMany(device => device.Phrases, (device, phrase) => (device, phrase))
        .ToLookup(member => member.phrase, member => member.device, StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string, DeviceSpec> _byOwnKey = devices
        .Where(device => device.StorageKey != DeviceSpec.StorageKeyOf(device.Id))
        .ToLookup(device => device.StorageKey);

    private readonly ILookup<string, DeviceSpec> _byFormerId = devices
        .SelectMany(device => device.FormerIds, (device, id) => (device, id))
        .ToLookup(renamed => renamed.id, renamed => renamed.device, StringComparer.OrdinalIgnoreCase);

    public ImmutableArray<DeviceSpec> Devices { get; } = devices;

    /// <summary>The devices by the line that they are on.</summary>
    public ILookup<string, DeviceSpec> Lines { get; } = devices.ToLookup(device => device.Link.Line);

    /// <summary>
    /// The ids, groups and models of rows that had a problem of their own. Naming one is not a second problem.
    /// </summary>
    public ImmutableHashSet<string> FaultyNames { get; init; } = [];

    public IEnumerable<string> Groups => _byGroup.Select(group => group.Key);

    public IEnumerable<string> Phrases => _byPhrase.Select(phrase => phrase.Key);

    /// <summary>The groups as people read them, with a name such as East Wing in place of its words.</summary>
    public ImmutableArray<string> Rooms { get; } =
    [.. devices.SelectMany(device => device.Rooms).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>Some device has had another id, or has the id that another once had.</summary>
    public bool HasRenames => _byOwnKey.Count > 0 || _byFormerId.Count > 0;

    public DeviceSpec? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>
    /// The selectors in a text from a venue file. Commas divide them, and so do spaces, except within a phrase.
    /// </summary>
    public IEnumerable<string> SplitSelectors(string text) =>
        text.Split(',').SelectMany(part => IsPhrase(part) ? [GroupCell.NormalizeSpacing(part)] : SplitWords(part));

    public bool IsPhrase(string text) => _byPhrase.Contains(GroupCell.NormalizeSpacing(text));

    /// <summary>For an id noted a while ago, as in a run: the device that has it, or else that had it.</summary>
    public DeviceSpec? FindEvenIfRenamed(string id) => Find(id) ?? FindByFormerId(id);

    public DeviceSpec? FindByFormerId(string id) => _byFormerId[id].FirstOrDefault();

    public DeviceSpec? FindByStorageKey(string key)
    {
        if (Find(key) is { } device && device.StorageKey == key)
        {
            return device;
        }

        return _byOwnKey[key].FirstOrDefault();
    }

    public string StorageKeyOf(string id) => Find(id)?.StorageKey ?? DeviceSpec.StorageKeyOf(id);

    /// <summary>The lines on which a device has come, gone, or is to be driven differently.</summary>
    public List<string> LinesChangedSince(Fleet earlier)
    {
        var addedOrChanged = DevicesNotAlikeIn(earlier);
        var removedOrChanged = earlier.DevicesNotAlikeIn(this);
        return [.. addedOrChanged.Concat(removedOrChanged).Select(device => device.Link.Line).Distinct()];
    }

    /// <summary>
    /// The devices that any of the selectors match, each once. A selector that matches none is a problem.
    /// </summary>
    public List<DeviceSpec> Select(IEnumerable<SourceText> selectors, Problems problems)
    {
        var selected = new List<DeviceSpec>();
        foreach (var selector in selectors)
        {
            var countBefore = selected.Count;
            selected.AddRange(FindMatches(selector.Text));
            if (selected.Count == countBefore)
            {
                ReportNoMatch(selector, problems);
            }
        }

        return [.. selected.DistinctBy(device => device.Id)];
    }

    private static string[] SplitWords(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool MatchesPattern(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name);

    private IEnumerable<DeviceSpec> DevicesNotAlikeIn(Fleet other) =>
        Devices.Where(device => other.Find(device.Id) is not { } counterpart || !counterpart.IsDrivenAlike(device));

    private IEnumerable<DeviceSpec> FindMatches(string selector)
    {
        if (IsPhrase(selector))
        {
            return _byPhrase[GroupCell.NormalizeSpacing(selector)];
        }

        if (selector.Equals(All, StringComparison.OrdinalIgnoreCase))
        {
            return Devices;
        }

        if (selector.StartsWith(ModelPrefix, StringComparison.OrdinalIgnoreCase))
        {
            var modelPattern = selector[ModelPrefix.Length..].Trim();
            return Devices.Where(device => MatchesPattern(modelPattern, device.Profile.Model));
        }

        if (selector.StartsWith(IdPrefix, StringComparison.Ordinal))
        {
            var id = selector[IdPrefix.Length..];
            return Find(id) is { } only ? [only] : [];
        }

        var hasWildcard = selector.AsSpan().ContainsAny('*', '?');
        if (hasWildcard)
        {
            return Devices.Where(device => MatchesPattern(selector, device.Id));
        }

        var group = _byGroup[selector];
        return Find(selector) is { } named ? group.Prepend(named) : group;
    }

    private void ReportNoMatch(SourceText selector, Problems problems)
    {
        if (problems.IsFull || MayMeanFaultyRow(selector.Text))
        {
            return;
        }

        var ids = Devices.Select(device => device.Id);
        var models = Devices.Select(device => ModelPrefix + device.Profile.Model);
        var advice = Wording.Suggest(selector.Text, Groups.Union(Rooms).Prepend(All).Concat(ids).Concat(models));
        var message = $"The selector {Wording.Quote(selector.Text)} matches no device or group. {advice}";
        problems.Add(selector.Location, message);
    }

    private bool MayMeanFaultyRow(string selector) =>
        FaultyNames.Any(name => name == AnyName || MatchesPattern(selector, name));
}
