using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Devices;

/// <summary>
/// Hands out permits to power on. A permit is taken from the moment it is granted, and comes free one interval after
/// its exchange has ended, so the limit holds at the devices however long a command took to get there.
/// </summary>
internal sealed record Circuit<TDevice>(CircuitLimit Limit)
    where TDevice : notnull
{
    /// <summary>The devices that have asked for a permit, in order.</summary>
    public ImmutableList<TDevice> Waiting { get; private init; } = [];

    /// <summary>The devices that have a permit.</summary>
    public ImmutableHashSet<TDevice> Holding { get; private init; } = [];

    /// <summary>When each used permit comes free, earliest first.</summary>
    public ImmutableList<DateTimeOffset> UsedUntil { get; private init; } = [];

    public DateTimeOffset WakeAt => Waiting.IsEmpty || UsedUntil.IsEmpty ? DateTimeOffset.MaxValue : UsedUntil[0];

    /// <summary>
    /// Counts every permit as used at some moment, for a start at which it is not known what was powered on until then.
    /// </summary>
    public Circuit<TDevice> WithAllPermitsUsed(DateTimeOffset? until)
    {
        if (until is null || Limit.Interval == TimeSpan.Zero)
        {
            return this;
        }

        var freeAt = until.Value + Limit.Interval;
        return this with { UsedUntil = [.. Enumerable.Repeat(freeAt, Limit.MaxPowerOns)] };
    }

    /// <summary>Queues a device for a permit.</summary>
    public Circuit<TDevice> WithRequest(TDevice device)
    {
        var hasAsked = Waiting.Contains(device) || Holding.Contains(device);
        return hasAsked ? this : this with { Waiting = Waiting.Add(device) };
    }

    /// <summary>Takes a device out of the queue, or takes its permit back.</summary>
    /// <param name="mayHaveSent">It may have powered on, so its permit counts as used.</param>
    public Circuit<TDevice> WithoutDevice(TDevice device, bool mayHaveSent, DateTimeOffset now)
    {
        var hasUsedPermit = mayHaveSent && Holding.Contains(device);
        return this with
        {
            Waiting = Waiting.Remove(device),
            Holding = Holding.Remove(device),
            UsedUntil = hasUsedPermit ? UsedUntil.Add(now + Limit.Interval) : UsedUntil,
        };
    }

    /// <summary>Gives the permits that are free to the devices that have waited longest.</summary>
    public (Circuit<TDevice> Circuit, ImmutableList<TDevice> Granted) Grant(DateTimeOffset now)
    {
        var stillUsed = UsedUntil.RemoveAll(freeAt => freeAt <= now);
        var freePermits = Limit.MaxPowerOns - stillUsed.Count - Holding.Count;
        var granted = Waiting.GetRange(0, Math.Clamp(freePermits, 0, Waiting.Count));
        var circuit = this with
        {
            UsedUntil = stillUsed,
            Waiting = Waiting.RemoveRange(0, granted.Count),
            Holding = Holding.Union(granted),
        };
        return (circuit, granted);
    }
}
