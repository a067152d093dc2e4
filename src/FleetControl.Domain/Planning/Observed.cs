namespace FleetControl.Domain.Planning;

/// <param name="IsAged">Something has happened since, so it is the best guess but proves nothing.</param>
internal sealed record Reading(Value Value, DateTimeOffset At, bool IsAged = false);

/// <summary>A request that did not succeed, <paramref name="Count"/> times in a row. No kind means no answer.</summary>
internal sealed record Setback(Refusal? Kind, string Code, int Count, DateTimeOffset At, DateTimeOffset RetryAt);

/// <summary>How far the work on one wish has come.</summary>
internal sealed record Effort
{
    public static Effort None { get; } = new();

    /// <summary>A person is waiting for this, as opposed to a replay.</summary>
    public bool IsFresh { get; init; }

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

    public Setback? Setback { get; init; }
}

/// <summary>Everything learned from a device since contact was made. None of it is stored.</summary>
internal sealed record Observed
{
    public static Observed Nothing { get; } = new();

    public Table<Reading> Readings { get; init; } = Table<Reading>.Empty;

    /// <summary>Writes that the device acknowledged and that have not been read back.</summary>
    public Table<Value> Acknowledged { get; init; } = Table<Value>.Empty;

    public Table<Setback> Unreadable { get; init; } = Table<Setback>.Empty;

    public Table<Effort> Efforts { get; init; } = Table<Effort>.Empty;

    public PowerShift? PowerShift { get; init; }

    public string? LastWritten { get; init; }

    public DateTimeOffset LastWrittenAt { get; init; }

    /// <summary>When the device last became unknown, and so when everything unread fell due.</summary>
    public DateTimeOffset UnknownSince { get; init; }

    public Value? Believed(string name) =>
        Acknowledged.TryGetValue(name, out var written) ? written : Readings.GetValueOrDefault(name)?.Value;

    public Effort EffortOn(string name) => Efforts.GetValueOrDefault(name) ?? Effort.None;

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
        && Unreadable.GetValueOrDefault(parameter.Name)?.Kind != Refusal.Unsupported
        && !IsObstructed(query);

    public Observed With(string name, Effort effort) => this with { Efforts = Efforts.SetItem(name, effort) };

    public Observed Forget(string name) =>
        Believed(name) is null
            ? this
            : this with
            {
                Readings = Readings.Remove(name),
                Acknowledged = Acknowledged.Remove(name),
            };

    public Observed Age(string name) =>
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
    public Observed Asked(string name, Value? wanted, DateTimeOffset now)
    {
        var isTakenBack = wanted is not null && Acknowledged.TryGetValue(name, out var written) && written != wanted;
        var effort = new Effort
        {
            IsFresh = true,
            Since = now,
            WrittenAt = isTakenBack ? EffortOn(name).WrittenAt : default,
        };
        return (Acknowledged.ContainsKey(name) && !isTakenBack ? Forget(name) : Age(name)).With(name, effort) with
        {
            Unreadable =
                Unreadable.GetValueOrDefault(name)?.Kind == Refusal.Unsupported ? Unreadable : Unreadable.Remove(name),
        };
    }

    /// <summary>After a reconnect or a release from hold: read everything again, then send only the difference.</summary>
    public Observed StartOver(DateTimeOffset now) =>
        new()
        {
            UnknownSince = now,
            PowerShift = PowerShift,
            Efforts = Efforts
                .Where(effort => effort.Value.IsFresh)
                .Select(effort => KeyValuePair.Create(effort.Key, new Effort { IsFresh = true }))
                .ToTable(),
        };

    private IEnumerable<string> Obstacles(Acceptability row) => row.DependsOn.Where(name => Obstructs(name, row));

    private bool Obstructs(string name, Acceptability row) =>
        Believed(name) is { } value && row.IsRefusedWhen(name, value);
}
