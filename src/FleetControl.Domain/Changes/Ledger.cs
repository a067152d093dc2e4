using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Changes;

internal sealed record KeyedChange(string Key, long Revision, string Title);

/// <summary>What must be remembered about accepted changes until others have taken them over.</summary>
/// <param name="Outbox">Per device, the wishes that it has not yet stored itself. Newer ones replace older, so it stays small.</param>
/// <param name="Open">The changes whose runs have not ended.</param>
internal sealed record Ledger(
    long Revision,
    ImmutableDictionary<string, DesiredState> Outbox,
    ImmutableList<Change> Open
)
{
    public const int KeysKept = 1000;

    private const int FewestOpenAllowed = 16;
    private const int MostOpenRows = 100_000;

    public static Ledger Empty { get; } = new(0, ImmutableDictionary<string, DesiredState>.Empty, []);

    /// <summary>The latest changes that came with a key, oldest first.</summary>
    public ImmutableList<KeyedChange>? Keyed { get; init; }

    /// <summary>Changes can be stored faster than devices take them in. Refusing more is what bounds every mailbox behind the ledger.</summary>
    public bool IsFull =>
        Open.Count >= FewestOpenAllowed
        && Open.Sum(change => change.Request.Parts.Sum(order => order.Devices.Length + 10)) > MostOpenRows;

    public KeyedChange? Find(string? key) => key is null ? null : Keyed?.FindLast(known => known.Key == key);

    public DesiredState OutboxOf(string device) =>
        Outbox.GetValueOrDefault(DeviceSpec.KeyOf(device), DesiredState.None);

    public Ledger WithAccepted(Change change)
    {
        var outbox = Outbox.ToBuilder();
        foreach (var order in change.Request.Parts.Where(order => order.ChangesDesiredState))
        {
            var intent = order.ToDesiredState(change.Revision, change.At);
            foreach (var key in order.Devices.Select(DeviceSpec.KeyOf))
            {
                outbox[key] =
                    outbox.TryGetValue(key, out var owed) && !intent.Covers(owed) ? owed.Merge(intent) : intent;
            }
        }

        var keyed = change.Key is null
            ? Keyed
            : (Keyed?.Count >= KeysKept ? Keyed.RemoveAt(0) : Keyed ?? []).Add(
                new KeyedChange(change.Key, change.Revision, change.Request.Title)
            );
        return new Ledger(change.Revision, outbox.ToImmutable(), Open.Add(change)) { Keyed = keyed };
    }

    public Ledger WithStored(string device, DesiredState intent) =>
        intent.Covers(OutboxOf(device)) ? this with { Outbox = Outbox.Remove(DeviceSpec.KeyOf(device)) } : this;

    public Ledger WithClosed(long revision) =>
        this with
        {
            Open = Open.RemoveAll(change => change.Revision == revision),
        };
}
