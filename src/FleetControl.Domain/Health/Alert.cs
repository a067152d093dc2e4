namespace FleetControl.Domain.Health;

/// <summary>Something that is wrong with a device, a job, a node or the venue, and has lasted long enough.</summary>
/// <param name="Subject">A device's id, a job's name, a node's address, or 'venue'.</param>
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

    /// <summary>In an identity alert: the serial number that acknowledging it accepts.</summary>
    public string? Serial { get; init; }

    /// <summary>What to say in place of its message while its cause has gone, and it waits to be cleared.</summary>
    public string? Recovery { get; init; }

    public bool IsRecovered => Recovery is not null;

    public AlertKey Key => new(Subject, Kind);

    /// <summary>Null for the alert of a job, a node or the venue.</summary>
    public string? Device => Kind is AlertKind.Job or AlertKind.Venue or AlertKind.Node ? null : Subject;

    public string? Job => Kind == AlertKind.Job ? Subject : null;

    /// <summary>A unit that has left again is not accepted, in case it returns.</summary>
    public Alert Acknowledged(string by)
    {
        var acceptsNothing = IsRecovered && AcknowledgedBy is null;
        return this with { AcknowledgedBy = by, Serial = acceptsNothing ? null : Serial };
    }
}
