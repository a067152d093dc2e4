using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

internal sealed record Hold(bool IsHeld, long Revision);

/// <summary>
/// What people want of one device. Merging keeps the newest wish per setting, so it does not matter in which
/// order changes arrive, or how often.
/// </summary>
internal sealed record DesiredState([property: JsonPropertyName("wishes")] NameMap<DesiredValue> Settings, Hold Hold)
{
    public static DesiredState None { get; } = new(NameMap<DesiredValue>.Empty, new Hold(false, 0));

    public long OldestRevision =>
        Settings
            .Values.Select(wish => wish.Revision)
            .Append(Hold.Revision)
            .Where(revision => revision > 0)
            .DefaultIfEmpty()
            .Min();

    public Value? ValueOf(string name) => Settings.GetValueOrDefault(name)?.Value;

    public long RevisionOf(string name) => Settings.GetValueOrDefault(name)?.Revision ?? 0;

    public IEnumerable<string> SettingsNewerThan(DesiredState other) =>
        Settings
            .Where(wish => wish.Value.IsNewerThan(other.Settings.GetValueOrDefault(wish.Key)))
            .Select(wish => wish.Key);

    public bool Covers(DesiredState other) =>
        Hold.Revision >= other.Hold.Revision && !other.SettingsNewerThan(this).Any();

    public DesiredState Merge(DesiredState other) =>
        new(
            other
                .SettingsNewerThan(this)
                .Aggregate(Settings, (wishes, name) => wishes.SetItem(name, other.Settings[name])),
            other.Hold.Revision > Hold.Revision ? other.Hold : Hold
        );
}
