using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

/// <summary>
/// What people want of one device. Merging keeps the newest desired value per setting, so it does not matter in which
/// order changes arrive, or how often.
/// </summary>
internal sealed record DesiredState([property: JsonPropertyName("wishes")] NameMap<DesiredValue> Settings, Hold Hold)
{
    public static DesiredState None { get; } = new(NameMap<DesiredValue>.Empty, new Hold(IsHeld: false, Revision: 0));

    /// <summary>The revision of the oldest change that still has a share in this state. 0 if there is none.</summary>
    public long OldestRevision
    {
        get
        {
            var revisions = Settings.Values.Select(desiredValue => desiredValue.Revision).Append(Hold.Revision);
            return revisions.Where(revision => revision > 0).DefaultIfEmpty(0).Min();
        }
    }

    public Value? ValueOf(string name) => Settings.GetValueOrDefault(name)?.Value;

    public long RevisionOf(string name) => Settings.GetValueOrDefault(name)?.Revision ?? 0;

    /// <summary>Whether this change, or a later one, has been merged in.</summary>
    public bool Includes(long revision) =>
        Hold.Revision >= revision || Settings.Values.Any(value => value.Revision >= revision);

    public List<string> SettingsNewerThan(DesiredState other)
    {
        var names = new List<string>(Settings.Count);
        foreach (var (name, value) in Settings)
        {
            if (value.IsNewerThan(other.Settings.GetValueOrDefault(name)))
            {
                names.Add(name);
            }
        }

        return names;
    }

    /// <summary>Whether the other has nothing newer, so that merging it in would change nothing.</summary>
    public bool Covers(DesiredState other)
    {
        foreach (var (name, value) in other.Settings)
        {
            if (value.IsNewerThan(Settings.GetValueOrDefault(name)))
            {
                return false;
            }
        }

        return Hold.Revision >= other.Hold.Revision;
    }

    public DesiredState Merge(DesiredState other)
    {
        var settings = Settings;
        foreach (var (name, incoming) in other.Settings)
        {
            settings = settings.SetItem(name, Settings.GetValueOrDefault(name)?.Merge(incoming) ?? incoming);
        }

        var hold = other.Hold.Revision > Hold.Revision ? other.Hold : Hold;
        return new DesiredState(settings, hold);
    }
}
