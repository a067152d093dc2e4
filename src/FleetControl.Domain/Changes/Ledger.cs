namespace FleetControl.Domain.Changes;

/// <summary>What is remembered of a change that came with a key, to recognize it if it is sent again.</summary>
internal sealed record KeyedChange(string Key, long Revision, string Title);

/// <summary>A start from a backup. Changes with a lower revision came out of that backup.</summary>
internal sealed record BackupRestore(DateTimeOffset BackupTakenAt, long Revision);

/// <summary>What must be remembered about accepted changes until others have taken them over.</summary>
/// <param name="Revision">That of the latest change.</param>
/// <param name="Outbox">
/// By its storage key, the desired values that a device has not yet stored itself. Newer ones replace older.
/// </param>
/// <param name="Open">The changes whose runs have not ended.</param>
internal sealed record Ledger(
    long Revision,
    ImmutableDictionary<string, DesiredState> Outbox,
    ImmutableList<Change> Open
)
{
    public const int MaxKeyedChanges = 1000;

    /// <summary>This many changes may be open, however large they are.</summary>
    private const int MinOpenChanges = 16;

    /// <summary>The limit on the size of the open changes, in which each device of each change is one row.</summary>
    private const int MaxOpenRows = 100_000;

    /// <summary>What a part counts for, besides its devices.</summary>
    private const int RowsPerPart = 10;

    public static Ledger Empty { get; } = new(0, ImmutableDictionary<string, DesiredState>.Empty, []);

    /// <summary>The latest changes that came with a key, oldest first.</summary>
    public ImmutableList<KeyedChange>? Keyed { get; init; }

    /// <summary>The latest start from a backup, if there ever was one.</summary>
    public BackupRestore? Restore { get; init; }

    /// <summary>
    /// Changes can be stored faster than devices take them in. Refusing more is what bounds every mailbox behind the
    /// ledger.
    /// </summary>
    public bool IsFull => Open.Count >= MinOpenChanges && Open.Sum(CountRows) > MaxOpenRows;

    /// <summary>The earlier change that came with this key, if any.</summary>
    public KeyedChange? FindByKey(string? key) => key is null ? null : Keyed?.FindLast(known => known.Key == key);

    public DesiredState OutboxOf(string storageKey) => Outbox.GetValueOrDefault(storageKey, DesiredState.None);

    public Ledger WithAccepted(Change change) =>
        new(change.Revision, OutboxWith(change), Open.Add(change))
        {
            Keyed = KeyedWith(change),
            Restore = RestoreWith(change),
        };

    /// <summary>Empties a device's outbox if what the device has stored includes all of it.</summary>
    public Ledger WithStored(string storageKey, DesiredState stored)
    {
        if (!stored.Covers(OutboxOf(storageKey)))
        {
            return this;
        }

        return this with
        {
            Outbox = Outbox.Remove(storageKey),
        };
    }

    public Ledger WithClosed(long revision) =>
        this with
        {
            Open = Open.RemoveAll(change => change.Revision == revision),
        };

    private static int CountRows(Change change) => change.Request.Parts.Sum(part => part.Devices.Length + RowsPerPart);

    private ImmutableDictionary<string, DesiredState> OutboxWith(Change change)
    {
        var outbox = Outbox.ToBuilder();
        foreach (var part in change.Request.Parts.Where(part => part.ChangesDesiredState))
        {
            var desired = part.ToDesiredState(change.Revision, change.At);

            // Devices that shared one instance before go on sharing one.
            var mergedByEarlier = new Dictionary<DesiredState, DesiredState>(ReferenceEqualityComparer.Instance);
            foreach (var key in part.Devices.Select(change.StorageKeyOf))
            {
                var earlier = outbox.GetValueOrDefault(key, DesiredState.None);
                if (!mergedByEarlier.TryGetValue(earlier, out var merged))
                {
                    merged = earlier.Merge(desired);
                    mergedByEarlier.Add(earlier, merged);
                }

                outbox[key] = merged;
            }
        }

        return outbox.ToImmutable();
    }

    private BackupRestore? RestoreWith(Change change) =>
        change.Request.BackupTakenAt is { } takenAt ? new BackupRestore(takenAt, change.Revision) : Restore;

    private ImmutableList<KeyedChange>? KeyedWith(Change change)
    {
        if (change.Key is null)
        {
            return Keyed;
        }

        var keyed = Keyed ?? [];
        if (keyed.Count >= MaxKeyedChanges)
        {
            keyed = keyed.RemoveAt(0);
        }

        return keyed.Add(new KeyedChange(change.Key, change.Revision, change.Request.Title));
    }
}
