using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <param name="IsAged">Something has happened since, so it is the best guess but proves nothing.</param>
internal sealed record Reading(Value Value, DateTimeOffset At, bool IsAged = false);

/// <summary>A request that did not succeed, <paramref name="Count"/> times in a row. No kind means no answer.</summary>
internal sealed record FailedAttempt(
    RefusalKind? Kind,
    string Code,
    int Count,
    DateTimeOffset At,
    DateTimeOffset RetryAt
);

/// <summary>How far the work on one wish has come.</summary>
internal sealed record SettingProgress
{
    public static SettingProgress None { get; } = new();

    /// <summary>A person is waiting for this, as opposed to a replay.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>It was seen to hold together with everything else. From then on a difference is drift.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Conditions that were read before this moment are read again before the write.</summary>
    public DateTimeOffset Since { get; init; }

    /// <summary>The query was refused, so the write goes ahead without knowing the present value.</summary>
    public bool WasLookedFor { get; init; }

    /// <summary>This freeze or test pattern has been lifted once for its wish, and is not lifted again.</summary>
    public bool WasLifted { get; init; }

    public int Writes { get; init; }

    public DateTimeOffset WrittenAt { get; init; }

    public DateTimeOffset VerifyAt { get; init; }

    public FailedAttempt? LastFailure { get; init; }
}

/// <summary>Everything learned from a device since contact was made. None of it is stored.</summary>
internal sealed record ObservedState
{
    public static ObservedState Nothing { get; } = new();

    public NameMap<Reading> Readings { get; init; } = NameMap<Reading>.Empty;

    /// <summary>Writes that the device acknowledged and that have not been read back.</summary>
    public NameMap<Value> Acknowledged { get; init; } = NameMap<Value>.Empty;

    public NameMap<FailedAttempt> Unreadable { get; init; } = NameMap<FailedAttempt>.Empty;

    public NameMap<SettingProgress> Progress { get; init; } = NameMap<SettingProgress>.Empty;

    public PowerTransition? PowerTransition { get; init; }

    public string? LastWritten { get; init; }

    public DateTimeOffset LastWrittenAt { get; init; }

    /// <summary>When the device last became unknown, and so when everything unread fell due.</summary>
    public DateTimeOffset UnknownSince { get; init; }

    public Value? ValueOf(string name) =>
        Acknowledged.TryGetValue(name, out var written) ? written : Readings.GetValueOrDefault(name)?.Value;

    public SettingProgress ProgressOf(string name) => Progress.GetValueOrDefault(name) ?? SettingProgress.None;

    /// <summary>The settings and readings whose present values make the device refuse a command. Unknown means try.</summary>
    public IEnumerable<string> ObstaclesTo(WireCommand command) =>
        IsObstructed(command) ? Obstacles(command.Acceptability) : [];

    public bool IsObstructed(WireCommand command)
    {
        foreach (var name in command.Acceptability.DependsOn)
        {
            if (Obstructs(name, command.Acceptability))
            {
                return true;
            }
        }

        return false;
    }

    public bool CanRead(Parameter parameter) =>
        parameter.Read is { } query
        && Unreadable.GetValueOrDefault(parameter.Name)?.Kind != RefusalKind.Unsupported
        && !IsObstructed(query);

    public ObservedState With(string name, SettingProgress effort) =>
        this with
        {
            Progress = Progress.SetItem(name, effort),
        };

    public ObservedState Forget(string name) =>
        ValueOf(name) is null
            ? this
            : this with
            {
                Readings = Readings.Remove(name),
                Acknowledged = Acknowledged.Remove(name),
            };

    public ObservedState Age(string name) =>
        Readings.TryGetValue(name, out var reading) && !reading.IsAged
            ? this with
            {
                Readings = Readings.SetItem(name, reading with { IsAged = true }),
            }
            : this;

    /// <summary>
    /// Starts on a new wish. Nothing learned before it counts as proof of it. Another value that was just written is still
    /// believed, as the device may be on its way there while it reports the very value that is wanted again.
    /// </summary>
    public ObservedState Asked(string name, Value? wanted, DateTimeOffset now)
    {
        var isTakenBack = wanted is not null && Acknowledged.TryGetValue(name, out var written) && written != wanted;
        var effort = new SettingProgress
        {
            IsAwaited = true,
            Since = now,
            WrittenAt = isTakenBack ? ProgressOf(name).WrittenAt : default,
        };
        return (Acknowledged.ContainsKey(name) && !isTakenBack ? Forget(name) : Age(name)).With(name, effort) with
        {
            Unreadable =
                Unreadable.GetValueOrDefault(name)?.Kind == RefusalKind.Unsupported
                    ? Unreadable
                    : Unreadable.Remove(name),
        };
    }

    /// <summary>After a reconnect or a release from hold: read everything again, then send only the difference.</summary>
    public ObservedState StartOver(DateTimeOffset now) =>
        new()
        {
            UnknownSince = now,
            PowerTransition = PowerTransition,
            Progress = Progress
                .Where(effort => effort.Value.IsAwaited)
                .Select(effort => KeyValuePair.Create(effort.Key, new SettingProgress { IsAwaited = true }))
                .ToNameMap(),
        };

    private IEnumerable<string> Obstacles(Acceptability row) => row.DependsOn.Where(name => Obstructs(name, row));

    private bool Obstructs(string name, Acceptability row) =>
        ValueOf(name) is { } value && row.IsRefusedWhen(name, value);
}
