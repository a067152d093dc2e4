namespace FleetControl.Domain.Profiles;

/// <summary>A command as the protocol family spells it. In a write, <c>{}</c> stands for the coded value.</summary>
internal sealed record WireCommand(string Text, Acceptability Acceptability, bool IsConfirmed = true)
{
    public const string Placeholder = "{}";
}

internal enum PollRate
{
    /// <summary>Every poll period.</summary>
    Often,

    /// <summary>Every twelfth period: once a minute by default.</summary>
    Regular,

    /// <summary>Every 120th period: every ten minutes by default.</summary>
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
    public TimeSpan Settle { get; init; }

    public PollRate Poll { get; init; } = PollRate.Seldom;

    public string? Unit { get; init; }

    /// <summary>Why the device may reject a value that is within <see cref="Values"/>.</summary>
    public string? Limit { get; init; }

    /// <summary>The keys of this entry that no manual of this model confirms.</summary>
    public ImmutableArray<string> Unconfirmed { get; init; } = [];
}

/// <summary>A command that does something once and leaves no state to keep, such as auto-setup.</summary>
internal sealed record DeviceAction(string Name, WireCommand Command)
{
    /// <summary>The settings that it may change, which are read again afterwards. Empty if that is not known.</summary>
    public ImmutableArray<string> Disturbs { get; init; } = [];

    /// <summary>Facts that only one protocol family understands.</summary>
    public ImmutableDictionary<string, string> Options { get; init; } = ImmutableDictionary<string, string>.Empty;

    public ImmutableArray<string> Unconfirmed { get; init; } = [];
}
