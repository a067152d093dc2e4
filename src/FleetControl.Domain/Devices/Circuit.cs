using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Devices;

/// <summary>
/// Hands out turns to power on. A turn is taken from the moment it is granted, and comes free one period after its
/// exchange has ended, so the limit holds at the devices however long a command took to get there.
/// </summary>
internal sealed record Circuit<TDevice>(CircuitLimit Limit)
    where TDevice : notnull
{
    public ImmutableList<TDevice> Waiting { get; private init; } = [];

    public ImmutableHashSet<TDevice> Holding { get; private init; } = [];

    /// <summary>When each used turn comes free, earliest first.</summary>
    public ImmutableList<DateTimeOffset> Resting { get; private init; } = [];

    public DateTimeOffset WakeAt => Waiting.IsEmpty || Resting.IsEmpty ? DateTimeOffset.MaxValue : Resting[0];

    /// <summary>For a start at which it is not known what was powered on up to some moment.</summary>
    public Circuit<TDevice> AllUsed(DateTimeOffset? until) =>
        until is null || Limit.Every == TimeSpan.Zero
            ? this
            : this with
            {
                Resting = [.. Enumerable.Repeat(until.Value + Limit.Every, Limit.Batch)],
            };

    public Circuit<TDevice> Ask(TDevice device) =>
        Waiting.Contains(device) || Holding.Contains(device) ? this : this with { Waiting = Waiting.Add(device) };

    public Circuit<TDevice> Leave(TDevice device, bool mayHaveSent, DateTimeOffset now) =>
        this with
        {
            Waiting = Waiting.Remove(device),
            Holding = Holding.Remove(device),
            Resting = mayHaveSent && Holding.Contains(device) ? Resting.Add(now + Limit.Every) : Resting,
        };

    public (Circuit<TDevice> Circuit, ImmutableList<TDevice> Granted) Grant(DateTimeOffset now)
    {
        var resting = Resting.RemoveAll(freeAt => freeAt <= now);
        var count = Math.Clamp(Limit.Batch - resting.Count - Holding.Count, 0, Waiting.Count);
        var granted = Waiting.GetRange(0, count);
        return (
            this with
            {
                Resting = resting,
                Waiting = Waiting.RemoveRange(0, count),
                Holding = Holding.Union(granted),
            },
            granted
        );
    }
}
