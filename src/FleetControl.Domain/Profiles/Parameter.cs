namespace FleetControl.Domain.Profiles;

/// <summary>How often a parameter is polled.</summary>
internal enum PollRate
{
    /// <summary>Every poll interval.</summary>
    Often,

    /// <summary>Every twelfth interval: once a minute by default.</summary>
    Regular,

    /// <summary>Every 120th interval: every ten minutes by default.</summary>
    Seldom,

    /// <summary>Only to verify a change.</summary>
    Never,
}

/// <summary>A setting, which can be written, or a reading, which cannot.</summary>
internal sealed record Parameter(string Name, ValueSet Values, WireCommand? Write, WireCommand? Read)
{
    public Coding Coding { get; init; } = new();

    /// <summary>Settings that a write of this one may change, as an input recalls its own picture memory.</summary>
    public ImmutableArray<string> Disturbs { get; init; } = [];

    /// <summary>How long after a write the device may still report the old value.</summary>
    public TimeSpan SettleTime { get; init; }

    public PollRate Poll { get; init; } = PollRate.Seldom;

    public string? Unit { get; init; }

    /// <summary>Why the device may reject a value that is within <see cref="Values"/>.</summary>
    public string? LimitNote { get; init; }

    /// <summary>The keys of this entry that no manual of this model confirms.</summary>
    public ImmutableArray<string> Unconfirmed { get; init; } = [];
}
