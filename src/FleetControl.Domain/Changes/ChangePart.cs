namespace FleetControl.Domain.Changes;

/// <summary>What a change asks of some devices. Devices that get the same share one order, which keeps a change small.</summary>
internal sealed record ChangePart(ImmutableArray<string> Devices)
{
    /// <summary>A null value clears the setting.</summary>
    public ImmutableDictionary<string, Value?> Settings { get; init; } = ImmutableDictionary<string, Value?>.Empty;

    /// <summary>Settings or input names that were asked for, and that these devices do not have.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    public bool? Hold { get; init; }

    public string? Action { get; init; }

    /// <summary>How long after the change some settings are held back.</summary>
    public ImmutableDictionary<string, TimeSpan>? Delays { get; init; }

    /// <summary>The shutter opens together with the others, or after this long.</summary>
    public TimeSpan? RevealWithin { get; init; }

    /// <summary>In a restore: the wishes that it takes back.</summary>
    public ImmutableDictionary<string, DesiredValue>? Amends { get; init; }

    public bool ChangesDesiredState => !Settings.IsEmpty || Hold is not null;

    public DesiredState ToDesiredState(long revision, DateTimeOffset at = default) =>
        new(
            Settings.Keys.Select(name => KeyValuePair.Create(name, DesiredValueFor(name, revision, at))).ToNameMap(),
            Hold is { } held ? new Hold(held, revision) : DesiredState.None.Hold
        );

    public DesiredValue DesiredValueFor(string name, long revision, DateTimeOffset at = default) =>
        Settings[name] switch
        {
            var value when Amends?.GetValueOrDefault(name) is { } undone => new DesiredValue(value, undone.Revision)
            {
                Amendment = undone.Amendment + 1,
            },
            var value when RevealWithin is { } within && name == Names.Shutter && value == Value.Open =>
                new DesiredValue(value, revision) { NotBefore = at + within, AwaitsReveal = true },
            var value => new DesiredValue(value, revision)
            {
                NotBefore = Delays?.TryGetValue(name, out var delay) == true ? at + delay : null,
            },
        };
}
