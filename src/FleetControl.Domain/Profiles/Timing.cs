namespace FleetControl.Domain.Profiles;

/// <summary>How long a model takes, and how long it must be left alone.</summary>
internal sealed record Timing
{
    /// <summary>The silence a line needs between a reply and the next command.</summary>
    public TimeSpan Gap { get; init; }

    /// <summary>How long to wait for a reply.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long the device is sent nothing at all after it accepted power-on.</summary>
    public TimeSpan QuietAfterPowerOn { get; init; }

    /// <summary>The longest a start may take. Until then silence and refusals are no fault.</summary>
    public TimeSpan WarmUp { get; init; }

    /// <summary>The longest a shutdown may take.</summary>
    public TimeSpan CoolDown { get; init; }

    /// <summary>How long the lamp must have burned before it is put out.</summary>
    public TimeSpan MinOn { get; init; }

    /// <summary>How long the lamp must have been out before it is struck again.</summary>
    public TimeSpan MinOff { get; init; }
}
