namespace FleetControl.Domain.Changes;

/// <summary>
/// What a change asks of some devices. Devices that get the same share one part, which keeps a change small.
/// </summary>
internal sealed record ChangePart(ImmutableArray<string> Devices)
{
    /// <summary>A null value clears the setting.</summary>
    public ImmutableDictionary<string, Value?> Settings { get; init; } = ImmutableDictionary<string, Value?>.Empty;

    /// <summary>Settings or input names that were asked for, and that these devices do not have.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    /// <summary>True holds the devices, false releases them, and null does neither.</summary>
    public bool? Hold { get; init; }

    /// <summary>In a hold: who sets it, why, and for how long.</summary>
    public HoldNote? HoldNote { get; init; }

    /// <summary>The name of an action to do once.</summary>
    public string? Action { get; init; }

    /// <summary>How long after the change some settings are held back.</summary>
    public ImmutableDictionary<string, TimeSpan>? Delays { get; init; }

    /// <summary>The shutter opens together with the others, or after this long.</summary>
    public TimeSpan? RevealWithin { get; init; }

    /// <summary>In a restore or an undo: the desired values that it takes back.</summary>
    public ImmutableDictionary<string, DesiredValue>? Amends { get; init; }

    /// <summary>In an undo: the revision of the oldest change that it takes back.</summary>
    public long? Undoes { get; init; }

    /// <summary>In an undo: the settings whose values were only read, and so are not kept once they are back.</summary>
    public ImmutableList<string>? Temporary { get; init; }

    /// <summary>In an undo: what it leaves as it is.</summary>
    public UndoNote? NotUndone { get; init; }

    public bool ChangesDesiredState => !Settings.IsEmpty || Hold is not null;

    /// <param name="at">When the change was accepted, from which its delays count.</param>
    public DesiredState ToDesiredState(long revision, DateTimeOffset at = default)
    {
        var settings = Settings.Keys.Select(name => KeyValuePair.Create(name, DesiredValueFor(name, revision, at)));
        return new DesiredState(settings.ToNameMap(), ToHold(revision, at));
    }

    /// <param name="at">When the change was accepted, from which its delays count.</param>
    public DesiredValue DesiredValueFor(string name, long revision, DateTimeOffset at = default)
    {
        var value = Settings[name];
        if (Amends?.GetValueOrDefault(name) is { } undone)
        {
            return new DesiredValue(value, undone.Revision)
            {
                Amendment = undone.Amendment + 1,
                Undoes = Undoes,
                IsTemporary = Temporary?.Contains(name) == true,
            };
        }

        var opensShutter = name == Names.Shutter && value == Value.Open;
        if (opensShutter && RevealWithin is { } revealTimeout)
        {
            return new DesiredValue(value, revision) { NotBefore = at + revealTimeout, AwaitsReveal = true };
        }

        if (Delays is not null && Delays.TryGetValue(name, out var delay))
        {
            return new DesiredValue(value, revision) { NotBefore = at + delay };
        }

        return new DesiredValue(value, revision);
    }

    private Hold ToHold(long revision, DateTimeOffset at)
    {
        if (Hold is not { } isHeld)
        {
            return DesiredState.None.Hold;
        }

        return new Hold(isHeld, revision)
        {
            By = HoldNote?.By,
            Reason = HoldNote?.Reason,
            Until = at + HoldNote?.Duration,
        };
    }
}
