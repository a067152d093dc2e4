namespace FleetControl.Domain.Planning;

internal enum ChoreKind
{
    /// <summary>Read the setting to learn whether it needs a write.</summary>
    Look,

    Write,

    /// <summary>Turn freeze or the test pattern off for a moment, to reach another setting.</summary>
    Lift,

    /// <summary>Read the setting to prove that it is there.</summary>
    Verify,
}

/// <summary>The next thing that one setting needs.</summary>
internal sealed record Chore(Parameter Setting, Value Value, ChoreKind Kind, DateTimeOffset NotBefore = default)
{
    public bool IsRestrained { get; init; }

    public string Name => Setting.Name;

    public bool IsWrite => Kind is ChoreKind.Write or ChoreKind.Lift;

    public WireCommand Command => IsWrite ? Setting.Write! : Setting.Read!;

    public bool ClosesShutter => Kind != ChoreKind.Verify && Name == Names.Shutter && Value == Value.Closed;
}

/// <summary>Where one setting stands on its own, before the others are considered.</summary>
/// <param name="Chore">Null when nothing can or need be done for it.</param>
internal sealed record Standing(SettingStatus Status, Chore? Chore = null);
