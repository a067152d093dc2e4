using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <param name="Incident">The id under which it was announced together with others.</param>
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
    public static List<AlertDto> Of(IEnumerable<Alert> alerts, AlertState book)
    {
        var members = book.Open.Values.ToLookup(alert => alert.AnnouncedAs, alert => alert.Subject);
        var causes = book.Incidents.Values.ToDictionary(
            incident => incident.Id,
            incident => CauseOf(incident, [.. members[incident.Id].Order(StringComparer.Ordinal)])
        );
        return
        [
            .. alerts.Select(alert =>
            {
                var cause = alert.AnnouncedAs is { } id ? causes.GetValueOrDefault(id) : null;
                return new AlertDto(
                    alert.Id,
                    alert.Device,
                    alert.Kind,
                    alert.Severity,
                    alert.Since,
                    alert.Message,
                    alert.Device is null ? alert.Subject : null,
                    alert.AcknowledgedBy,
                    book.SilencedUntil(alert, DateTimeOffset.UtcNow),
                    cause is null ? null : alert.AnnouncedAs,
                    cause
                );
            }),
        ];
    }

    /// <summary>Once some have recovered, what was announced no longer describes the present.</summary>
    private static string CauseOf(Notification incident, List<string> left) =>
        left.Count == incident.Devices.Length
            ? incident.Message
            : $"The {Wording.Word(incident.Kind)} alert of {incident.Devices.Length} devices is still open on {Wording.AllOf(left)}";
}

internal sealed record GroupHealthDto(string Name, HealthState Health, IReadOnlyDictionary<HealthState, int> Devices)
{
    public static GroupHealthDto Of(string name, List<HealthState> members) =>
        new(name, HealthStates.Of(members), members.CountBy(state => state).OrderBy(count => count.Key).ToDictionary());
}

internal sealed record FleetHealthDto(GroupHealthDto Venue, IReadOnlyList<GroupHealthDto> Groups);

/// <param name="SignalUnchecked">Devices whose signal cannot be seen from here: in standby, on another input, or of a model that cannot tell.</param>
internal sealed record PreflightDto(
    string Scene,
    bool Ready,
    int Devices,
    IReadOnlyList<PreflightProblem> Problems,
    IReadOnlyList<string> SignalUnchecked
);

internal sealed record TrendDto(IReadOnlyList<SampleDto> Samples, int LampLimit, DateOnly? LampDue);

/// <param name="Availability">In per cent, over the last four weeks.</param>
internal sealed record FleetRowDto(
    string Id,
    string Name,
    string Model,
    IReadOnlyList<string> Groups,
    HealthState Health,
    Value? Power,
    decimal? Temperature,
    decimal? LampHours,
    int? LampLimit,
    DateOnly? LampDue,
    double? Availability,
    double? ReplyMilliseconds,
    string? Product,
    string? SerialNumber,
    string? Problems
)
{
    public static string ToCsv(IEnumerable<FleetRowDto> rows) =>
        Spreadsheet.Of(
            [
                "id",
                "name",
                "model",
                "groups",
                "health",
                "power",
                "temperature",
                "lamp-hours",
                "lamp-limit",
                "lamp-due",
                "availability-percent",
                "reply-ms",
                "product",
                "serial-number",
                "problems",
            ],
            rows.Select(row =>
                new object?[]
                {
                    row.Id,
                    row.Name,
                    row.Model,
                    string.Join(' ', row.Groups),
                    Wording.Word(row.Health),
                    row.Power,
                    row.Temperature,
                    row.LampHours,
                    row.LampLimit,
                    row.LampDue,
                    row.Availability,
                    row.ReplyMilliseconds,
                    row.Product,
                    row.SerialNumber,
                    row.Problems,
                }
            )
        );
}
