using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Planning;

internal enum SettingOperationKind
{
    /// <summary>Read the setting to learn whether it needs a write.</summary>
    Read,

    Write,

    /// <summary>Turn freeze or the test pattern off for a moment, to reach another setting.</summary>
    Lift,

    /// <summary>Read the setting to prove that it is there.</summary>
    Verify,
}

/// <summary>The next thing that one setting needs.</summary>
internal sealed record SettingOperation(
    Parameter Setting,
    Value Value,
    SettingOperationKind Kind,
    DateTimeOffset NotBefore = default
)
{
    public bool IsRestrained { get; init; }

    public string Name => Setting.Name;

    public bool IsWrite => Kind is SettingOperationKind.Write or SettingOperationKind.Lift;

    public WireCommand Command => IsWrite ? Setting.Write! : Setting.Read!;

    public bool ClosesShutter => Kind != SettingOperationKind.Verify && Name == Names.Shutter && Value == Value.Closed;
}

/// <summary>Where one setting stands on its own, before the others are considered.</summary>
/// <param name="Operation">Null when nothing can or need be done for it.</param>
internal sealed record SettingEvaluation(SettingStatus Status, SettingOperation? Operation = null);
