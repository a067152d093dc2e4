using System.Text.Json.Serialization;

namespace FleetControl.Domain.Scheduling;

/// <summary>What the scheduler remembers about one job.</summary>
/// <param name="HandledUntil">
/// Every start up to this moment has been made or recorded, and is never looked at again.
/// </param>
internal sealed record JobScheduleState(DateTimeOffset HandledUntil)
{
    private const int MaxKeyedRuns = 20;

    /// <summary>The next start by the schedule as it then stood, or the end of time.</summary>
    [JsonPropertyName("expects")]
    public DateTimeOffset? ExpectedStart { get; init; }

    public bool IsPaused { get; init; }

    /// <summary>The one start that is to be left out.</summary>
    [JsonPropertyName("skips")]
    public DateTimeOffset? SkippedStart { get; init; }

    /// <summary>The latest that ran or was missed, without its rows.</summary>
    [JsonPropertyName("last")]
    public JobRecord? LastRun { get; init; }

    /// <summary>The latest requests to run or cancel it that came with a key.</summary>
    [JsonPropertyName("keyed")]
    public ImmutableList<KeyedRun>? KeyedRuns { get; init; }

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
