using System.Text.Json.Serialization;
using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Scheduling;

/// <summary>What the scheduler remembers about one job.</summary>
/// <param name="HandledUntil">
/// Every start up to this moment has been made or recorded, and is looked at again only if the clock goes back.
/// </param>
internal sealed record JobScheduleState(DateTimeOffset HandledUntil)
{
    private const int MaxKeyedRuns = 20;
    private const int MaxMadeRanges = 16;

    /// <summary>The next start by the schedule as it then stood, or the end of time.</summary>
    [JsonPropertyName("expects")]
    public DateTimeOffset? ExpectedStart { get; init; }

    public bool IsPaused { get; init; }

    /// <summary>The one start that is to be left out. It is kept once passed, as the clock may be wrong.</summary>
    [JsonPropertyName("skips")]
    public DateTimeOffset? SkippedStart { get; init; }

    /// <summary>The latest that ran or was missed, without its rows.</summary>
    [JsonPropertyName("last")]
    public JobRecord? LastRun { get; init; }

    /// <summary>The latest requests to run or cancel it that came with a key.</summary>
    [JsonPropertyName("keyed")]
    public ImmutableList<KeyedRun>? KeyedRuns { get; init; }

    /// <summary>The starts that were really made, oldest first. Null if that was not recorded.</summary>
    public ImmutableList<StartRange>? Made { get; init; }

    /// <summary>The latest starts that were recorded as missed.</summary>
    public StartRange? Missed { get; init; }

    /// <summary>What was handled when the clock went back, unless a start has been made since.</summary>
    public DateTimeOffset? RewoundFrom { get; init; }

    public bool WasMade(DateTimeOffset start) => GetMade().Exists(range => range.Contains(start));

    /// <summary>Without a record, every start that is handled may have been made.</summary>
    public ImmutableList<StartRange> GetMade() => Made ?? [new StartRange(DateTimeOffset.UnixEpoch, HandledUntil)];

    /// <summary>Starts that follow one another share a range. So do the oldest, once there are too many.</summary>
    public JobScheduleState WithMade(DateTimeOffset start, Schedule schedule)
    {
        var made = GetMade();
        var previous = made.FindLast(range => range.Last < start);
        made =
            previous is not null && schedule.NextStartAfter(previous.Last) == start
                ? made.Replace(previous, previous with { Last = start })
                : [.. made.Append(new StartRange(start, start)).OrderBy(range => range.First)];
        if (made.Count > MaxMadeRanges)
        {
            made = [made[0] with { Last = made[1].Last }, .. made.Skip(2)];
        }

        return this with
        {
            Made = made,
            RewoundFrom = null,
        };
    }

    /// <summary>
    /// The moment after which starts count as due. An edit that moves a start into the past has not missed it, whether
    /// or not the server was running.
    /// </summary>
    public DateTimeOffset GetDueSince(DateTimeOffset now)
    {
        if (ExpectedStart is not { } expectedStart)
        {
            return HandledUntil;
        }

        var since = now < expectedStart ? now : expectedStart.AddTicks(-1);
        return since > HandledUntil ? since : HandledUntil;
    }

    /// <summary>What is handled once the present is. It does not go back when the clock does.</summary>
    public DateTimeOffset GetHandledUntil(DateTimeOffset now) => now > HandledUntil ? now : HandledUntil;

    public KeyedRun? FindKeyedRun(string? key) => key is null ? null : KeyedRuns?.Find(keyed => keyed.Key == key);

    public JobScheduleState WithKeyedRun(string? key, string runId)
    {
        if (key is null)
        {
            return this;
        }

        var kept = (KeyedRuns ?? []).TakeLast(MaxKeyedRuns - 1);
        return this with { KeyedRuns = [.. kept, new KeyedRun(key, runId)] };
    }
}

/// <summary>The run that a request with an idempotency key started or cancelled.</summary>
internal sealed record KeyedRun(string Key, string RunId);
