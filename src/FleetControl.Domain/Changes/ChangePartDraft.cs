namespace FleetControl.Domain.Changes;

/// <summary>Collects what a change asks of one device , while the change is being built.</summary>
internal sealed class ChangePartDraft
{
    // Both are sorted, so that drafts with the same content have the same grouping key.
    private readonly SortedDictionary<string, (Value? Value, TimeSpan Delay)> _settings = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _skipped = new(StringComparer.Ordinal);

    /// <summary>One part for each set of devices that get the same.</summary>
    public static ImmutableArray<ChangePart> ToParts(OrderedDictionary<string, ChangePartDraft> draftsByDevice)
    {
        var parts = ImmutableArray.CreateBuilder<ChangePart>();
        foreach (var alike in draftsByDevice.GroupBy(entry => entry.Value.ToGroupingKey()))
        {
            var draft = alike.First().Value;
            var ids = alike.Select(entry => entry.Key).ToImmutableArray();
            parts.Add(draft.ToPart(ids));
        }

        return parts.ToImmutable();
    }

    /// <summary>Sets a value, which also replaces any value of this setting that was skipped earlier.</summary>
    public void Set(string name, Value value, TimeSpan delay)
    {
        _settings[name] = (value, delay);
        _skipped.RemoveWhere(skipped => skipped.StartsWith($"{name}.", StringComparison.Ordinal));
    }

    public void Unset(string name) => _settings[name] = (Value: null, Delay: TimeSpan.Zero);

    /// <summary>Notes that the device does not have a setting.</summary>
    public void SkipSetting(string name) => _skipped.Add(name);

    /// <summary>Notes that the device has a setting, but not this value of it: an input name, for example.</summary>
    public void SkipValue(string name, string value) => _skipped.Add($"{name}.{value}");

    /// <summary>The same for all devices that can share one part.</summary>
    private string ToGroupingKey() => $"{string.Join(',', _settings)}/{string.Join(',', _skipped)}";

    private ChangePart ToPart(ImmutableArray<string> devices)
    {
        var delays = _settings
            .Where(setting => setting.Value.Delay > TimeSpan.Zero)
            .ToImmutableDictionary(setting => setting.Key, setting => setting.Value.Delay);
        return new ChangePart(devices)
        {
            Settings = _settings.ToImmutableDictionary(setting => setting.Key, setting => setting.Value.Value),
            Skipped = [.. _skipped],
            Delays = delays.IsEmpty ? null : delays,
        };
    }
}
