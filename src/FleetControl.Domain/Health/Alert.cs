namespace FleetControl.Domain.Health;

/// <summary>Something that is wrong with a device or a job, and has lasted long enough to be raised.</summary>
/// <param name="Subject">A device's id, or a job's name.</param>
internal sealed record Alert(
    string Id,
    string Subject,
    AlertKind Kind,
    Severity Severity,
    DateTimeOffset Since,
    string Message
)
{
    public string? AcknowledgedBy { get; init; }

    /// <summary>
    /// The id under which it was announced: its own, or that of the incident it is part of. Null until then.
    /// </summary>
    public string? AnnouncedAs { get; init; }

    /// <summary>It has become worse since it was announced.</summary>
    public bool HasWorsened { get; init; }

    public AlertKey Key => new(Subject, Kind);

    /// <summary>Null for the alert of a job.</summary>
    public string? Device => Kind == AlertKind.Job ? null : Subject;
}
