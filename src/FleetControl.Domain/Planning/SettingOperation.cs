using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Planning;

/// <summary>What a <see cref="SettingOperation"/> does, and why.</summary>
internal enum SettingOperationKind
{
    /// <summary>Read the setting to learn whether it needs a write.</summary>
    Read,

    /// <summary>Write the desired value.</summary>
    Write,

    /// <summary>Turn a picture override off for a moment, to reach another setting.</summary>
    Lift,

    /// <summary>Read the setting to prove that it has the desired value.</summary>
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
    /// <summary>It is a write that a <see cref="WriteDelay"/> holds back.</summary>
    public bool IsDelayed { get; init; }

    public string Name => Setting.Name;

    public bool IsWrite => Kind is SettingOperationKind.Write or SettingOperationKind.Lift;

    public WireCommand Command => IsWrite ? Setting.Write! : Setting.Read!;

    public bool ClosesShutter => Kind != SettingOperationKind.Verify && Name == Names.Shutter && Value == Value.Closed;
}
