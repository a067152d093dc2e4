using FleetControl.Domain.Text;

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

    /// <summary>The name to show for a value, such as "HDMI 1". It parses back as that value.</summary>
    public string TitleOf(Value value) =>
        Values is Choices choices && choices.Titles.TryGetValue(value, out var title) && choices.Parse(title) == value
            ? title
            : value.Text;

    /// <summary>The value that a person means, also by a word that has this meaning for this setting only.</summary>
    public Value? Parse(string text) =>
        Values.Parse(text)
        ?? (Name, Spelling.KeyOf(text)) switch
        {
            (Names.Power, "standby") => Values.Parse(Value.Off.Text),
            (Names.TestPattern, "none") => Values.Parse(Value.Off.Text),
            (Names.Freeze, "frozen") => Values.Parse(Value.On.Text),
            _ => null,
        };
}
