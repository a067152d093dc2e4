using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>Everything learned from a device since it came online. None of it is stored.</summary>
internal sealed record ObservedState
{
    /// <summary>A query that has silenced the device this often in a row is no longer asked.</summary>
    private const int MaxSilences = 3;

    public static ObservedState Empty { get; } = new();

    public NameMap<Reading> Readings { get; init; } = NameMap<Reading>.Empty;

    /// <summary>Writes that the device acknowledged and that have not been read back.</summary>
    public NameMap<Value> Acknowledged { get; init; } = NameMap<Value>.Empty;

    /// <summary>The parameters whose latest query failed.</summary>
    public NameMap<FailedAttempt> FailedReads { get; init; } = NameMap<FailedAttempt>.Empty;

    /// <summary>How often in a row each query has silenced the device. This alone outlasts an outage.</summary>
    public NameMap<int> Silences { get; init; } = NameMap<int>.Empty;

    /// <summary>The unconfirmed queries that have given a value, and so exist after all.</summary>
    public ImmutableHashSet<string> Answered { get; init; } = [];

    /// <summary>The heartbeat has had an answer that was understood.</summary>
    public bool HasReadHeartbeat { get; init; }

    public NameMap<SettingProgress> Progress { get; init; } = NameMap<SettingProgress>.Empty;

    /// <summary>The latest start or shutdown, which may be over.</summary>
    public PowerTransition? PowerTransition { get; init; }

    /// <summary>The setting of the latest write that the device accepted.</summary>
    public string? LastWritten { get; init; }

    public DateTimeOffset LastWrittenAt { get; init; }

    /// <summary>When the device last became unknown, and so when everything unread fell due.</summary>
    public DateTimeOffset UnknownSince { get; init; }

    /// <summary>Why its settings last became unknown, and so why those that differ are written again.</summary>
    public string ReplayCause { get; init; } = ReplayCauses.Started;

    /// <summary>The device is warming up or cooling down.</summary>
    public bool IsPowerChanging => PowerTransition.IsUnderWay(ValueOf(Names.Power));

    /// <summary>The value that the device is believed to have: what it acknowledged, else what it reported.</summary>
    public Value? ValueOf(string name) =>
        Acknowledged.TryGetValue(name, out var written) ? written : Readings.GetValueOrDefault(name)?.Value;

    public SettingProgress ProgressOf(string name) => Progress.GetValueOrDefault(name) ?? SettingProgress.None;

    /// <summary>
    /// The settings and readings whose present values make the device refuse a command. An unknown value is no
    /// obstacle: the command is tried.
    /// </summary>
    public IEnumerable<string> ObstaclesTo(WireCommand command) =>
        IsObstructed(command) ? ListObstacles(command.Acceptability) : [];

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
        && !IsQueryUnsupported(parameter.Name)
        && !IsQueryStopped(parameter.Name)
        && !IsObstructed(query);

    public bool IsQueryStopped(string name) => Silences.GetValueOrDefault(name) >= MaxSilences;

    /// <summary>
    /// Only the silences are kept of an offline device, so a change that was awaited is a replay when it returns.
    /// </summary>
    public ObservedState WhileOffline() => Silences.Count == 0 ? Empty : new ObservedState { Silences = Silences };

    public ObservedState WithProgress(string name, SettingProgress progress) =>
        this with
        {
            Progress = Progress.SetItem(name, progress),
        };

    public ObservedState WithoutValue(string name)
    {
        if (ValueOf(name) is null)
        {
            return this;
        }

        return this with
        {
            Readings = Readings.Remove(name),
            Acknowledged = Acknowledged.Remove(name),
        };
    }

    public ObservedState WithAgedReading(string name)
    {
        if (!Readings.TryGetValue(name, out var reading) || reading.IsAged)
        {
            return this;
        }

        return this with
        {
            Readings = Readings.SetItem(name, reading with { IsAged = true }),
        };
    }

    /// <summary>Starts on a new desired value. Nothing learned before it counts as proof of it.</summary>
    public ObservedState AfterDesiredValueChanged(string name, Value? wanted, DateTimeOffset now)
    {
        // Another value that was just written is still believed, as the device may be on its way there while it
        // reports the very value that is wanted again.
        var isAcknowledged = Acknowledged.TryGetValue(name, out var written);
        var takesBackWrite = isAcknowledged && wanted is not null && written != wanted;
        var doubted = isAcknowledged && !takesBackWrite ? WithoutValue(name) : WithAgedReading(name);

        var progress = new SettingProgress
        {
            IsAwaited = true,
            ConditionsSince = now,
            WrittenAt = takesBackWrite ? ProgressOf(name).WrittenAt : default,
        };
        return doubted with
        {
            Progress = Progress.SetItem(name, progress),
            FailedReads = IsQueryUnsupported(name) || IsSignOfTrouble(name) ? FailedReads : FailedReads.Remove(name),
        };
    }

    /// <summary>After a reconnect or a release from hold: read everything again, then send only what differs.</summary>
    public ObservedState StartOver(string replayCause, DateTimeOffset now)
    {
        var awaited = Progress
            .Where(setting => setting.Value.IsAwaited)
            .Select(setting => KeyValuePair.Create(setting.Key, new SettingProgress { IsAwaited = true }));
        return new ObservedState
        {
            ReplayCause = replayCause,
            UnknownSince = now,
            PowerTransition = PowerTransition,
            Silences = Silences,
            Progress = awaited.ToNameMap(),
            FailedReads = FailedReads.Where(read => IsSignOfTrouble(read.Key)).ToNameMap(),
        };
    }

    /// <summary>
    /// A bad answer about the power keeps a device from being green, and no cue or reconnect mends it.
    /// </summary>
    private bool IsSignOfTrouble(string name) =>
        name == Names.Power
        && FailedReads.GetValueOrDefault(name)?.Kind is RefusalKind.Fault or RefusalKind.NotUnderstood;

    private bool IsQueryUnsupported(string name) =>
        FailedReads.GetValueOrDefault(name)?.Kind == RefusalKind.Unsupported;

    // A method of its own, so that the closure is allocated only when there is an obstacle.
    private IEnumerable<string> ListObstacles(Acceptability row) => row.DependsOn.Where(name => Obstructs(name, row));

    private bool Obstructs(string name, Acceptability row) =>
        ValueOf(name) is { } value && row.IsRefusedWhen(name, value);
}
