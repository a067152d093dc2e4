using FleetControl.Domain.Health;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>An open alert.</summary>
/// <param name="Incident">The id under which it was announced together with others.</param>
/// <param name="Cause">What the alerts of that incident have in common.</param>
internal sealed record AlertDto(
    string Id,
    string? Device,
    AlertKind Kind,
    Severity Severity,
    DateTimeOffset Since,
    string Message,
    string? Job,
    string? AcknowledgedBy,
    DateTimeOffset? SilencedUntil,
    string? Incident,
    string? Cause
)
{
    public static List<AlertDto> Of(IEnumerable<Alert> alerts, AlertState state)
    {
        var subjectsByIncident = state.Open.Values.ToLookup(alert => alert.AnnouncedAs, alert => alert.Subject);
        var causes = state.Incidents.Values.ToDictionary(
            incident => incident.Id,
            incident => CauseOf(incident, subjectsByIncident[incident.Id])
        );
        return [.. alerts.Select(alert => Of(alert, state, causes))];
    }

    private static AlertDto Of(Alert alert, AlertState state, Dictionary<string, string> causes)
    {
        var cause = alert.AnnouncedAs is { } id ? causes.GetValueOrDefault(id) : null;
        return new AlertDto(
            alert.Id,
            alert.Device,
            alert.Kind,
            alert.Severity,
            alert.Since,
            alert.Message,
            Job: alert.Device is null ? alert.Subject : null,
            alert.AcknowledgedBy,
            state.SilencedUntil(alert, DateTimeOffset.UtcNow),
            Incident: cause is null ? null : alert.AnnouncedAs,
            cause
        );
    }

    /// <summary>Once some have recovered, what was announced no longer describes the present.</summary>
    private static string CauseOf(Notification incident, IEnumerable<string> stillOpen)
    {
        var devices = stillOpen.Order(StringComparer.Ordinal).ToList();
        if (devices.Count == incident.Devices.Length)
        {
            return incident.Message;
        }

        var kind = Wording.Word(incident.Kind);
        return $"The {kind} alert of {incident.Devices.Length} devices is still open on {Wording.AllOf(devices)}";
    }
}
