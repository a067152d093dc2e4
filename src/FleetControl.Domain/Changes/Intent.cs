namespace FleetControl.Domain.Changes;

/// <summary>What one change asked of one setting. No value means "leave it alone from now on".</summary>
internal sealed record Wish(Value? Value, long Revision);

internal sealed record Hold(bool IsHeld, long Revision);

/// <summary>
/// What people want of one device. Merging keeps the newest wish per setting, so it does not matter in which
/// order changes arrive, or how often.
/// </summary>
internal sealed record Intent(ImmutableDictionary<string, Wish> Wishes, Hold Hold)
{
    public static Intent None { get; } = new(ImmutableDictionary<string, Wish>.Empty, new Hold(false, 0));

    public long OldestRevision => Wishes.Values.Select(wish => wish.Revision).Append(Hold.Revision).Where(revision => revision > 0).DefaultIfEmpty().Min();

    public Value? Wanted(string name) => Wishes.GetValueOrDefault(name)?.Value;

    public long RevisionOf(string name) => Wishes.GetValueOrDefault(name)?.Revision ?? 0;

    public IEnumerable<string> NewerThan(Intent other) =>
        Wishes.Where(wish => wish.Value.Revision > other.RevisionOf(wish.Key)).Select(wish => wish.Key);

    public bool Covers(Intent other) => Hold.Revision >= other.Hold.Revision && !other.NewerThan(this).Any();

    public Intent Merge(Intent other) => new(
        Wishes.SetItems(other.NewerThan(this).Select(name => KeyValuePair.Create(name, other.Wishes[name]))),
        other.Hold.Revision > Hold.Revision ? other.Hold : Hold);
}
