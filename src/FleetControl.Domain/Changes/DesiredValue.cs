using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

/// <summary>What one change asked of one setting. No value means "leave it alone from now on".</summary>
internal sealed record DesiredValue(Value? Value, long Revision)
{
    /// <summary>How many values of a setting are kept for an undo, the present one included.</summary>
    public const int MaxHistory = 6;

    /// <summary>
    /// Counts the times that a job or an undo has taken this value back. That keeps the revision of the value it
    /// replaces, so it beats that value and loses to anything newer, in whatever order they arrive.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Amendment { get; init; }

    /// <summary>In an undo: the revision of the oldest change that it takes back.</summary>
    public long? Undoes { get; init; }

    /// <summary>The end of its delay in a scene, if it has one.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>It waits for the other devices of its scene, though only until <see cref="NotBefore"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AwaitsReveal { get; init; }

    /// <summary>It puts back what nobody had asked for, and so is no longer kept once it is applied.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsTemporary { get; init; }

    /// <summary>The value that this one replaced, which in turn holds the one before.</summary>
    public DesiredValue? Earlier { get; init; }

    /// <summary>It has been written over a value that nobody had asked for, or over drift.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasOverwritten { get; init; }

    /// <summary>What it was written over. Null if that could not be read.</summary>
    public Value? Overwritten { get; init; }

    /// <summary>What people wanted before this. Null if they wanted nothing.</summary>
    public Value? WantedBefore => Earlier is { IsTemporary: false } ? Earlier.Value : null;

    public bool IsNewerThan(DesiredValue? other)
    {
        if (other is null)
        {
            return true;
        }

        return Revision == other.Revision ? Amendment > other.Amendment : Revision > other.Revision;
    }

    /// <summary>This value and those before it, newest first.</summary>
    public IEnumerable<DesiredValue> GetHistory()
    {
        for (var value = this; value is not null; value = value.Earlier)
        {
            yield return value;
        }
    }

    /// <summary>
    /// The newer of the two, with both histories behind it. Of two copies of a value, this one's is kept.
    /// </summary>
    public DesiredValue Merge(DesiredValue other) => Merge(this, other, MaxHistory)!;

    private static DesiredValue? Merge(DesiredValue? own, DesiredValue? other, int length)
    {
        if (length == 0)
        {
            return null;
        }

        if (other is not null && other.IsNewerThan(own))
        {
            return other with { Earlier = Merge(own, other.Earlier, length - 1) };
        }

        if (own is null)
        {
            return null;
        }

        var restOfOther = own.IsNewerThan(other) ? other : other?.Earlier;
        return own with { Earlier = Merge(own.Earlier, restOfOther, length - 1) };
    }
}
