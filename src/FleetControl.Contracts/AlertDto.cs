using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>An open alert.</summary>
/// <param name="Incident">The id under which it was announced together with others.</param>
/// <param name="Cause">What the alerts of that incident have in common.</param>
/// <param name="Recovered">Its cause has gone, and it only waits to be cleared.</param>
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
    string? Cause,
    bool Recovered = false
)
{
    /// <summary>The message as it is shown, with inputs by name.</summary>
    public string MessageInWords { get; init; } = Message;

    public AlertDto WithWordsOf(Fleet fleet) =>
        Device is not null && fleet.Find(Device) is { } device
            ? this with
            {
                MessageInWords = device.WithInputTitles(Message),
            }
            : this;

    public static List<AlertDto> Of(IEnumerable<Alert> alerts, AlertState state)
    {
        var alertsByIncident = state.Open.Values.ToLookup(alert => alert.AnnouncedAs);
        var causes = state.Incidents.Values.ToDictionary(
            incident => incident.Id,
            incident => CauseOf(incident, [.. alertsByIncident[incident.Id]])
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
            alert.Recovery ?? alert.Message,
            alert.Job,
            alert.AcknowledgedBy,
            state.SilencedUntil(alert, DateTimeOffset.UtcNow),
            Incident: cause is null ? null : alert.AnnouncedAs,
            cause,
            alert.IsRecovered
        );
    }

    /// <summary>Once some have recovered, what was announced no longer describes the present.</summary>
    private static string CauseOf(Notification incident, List<Alert> open)
    {
        var remaining = open.FindAll(alert => !alert.IsRecovered);
        if (remaining.Count == 0)
        {
            return Wording.AllOf(open.Select(alert => alert.Recovery!).Order(StringComparer.Ordinal));
        }

        if (incident.Kind == AlertKind.Identity)
        {
            return IdentityAlerts.DescribeIncident(remaining);
        }

        if (remaining.Count == incident.Devices.Length)
        {
            return incident.Message;
        }

        var kind = Wording.Word(incident.Kind);
        var devices = remaining.Select(alert => alert.Subject).Order(StringComparer.Ordinal);
        return $"The {kind} alert of {incident.Devices.Length} devices is still open on {Wording.AllOf(devices)}";
    }
}
