using FleetControl.Contracts;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A button that silences an alert or ends its silence.</summary>
internal sealed record SilenceOption(string Duration, string Title);

/// <summary>One row of the alerts page: a single alert, or all the alerts of one incident.</summary>
/// <param name="Id">The id of the incident, or of the single alert.</param>
/// <param name="First">The alert that stands for the row.</param>
internal sealed record AlertRow(string Id, AlertDto First, List<string> DeviceIds)
{
    private static readonly SilenceOption[] StartSilence = [new("1h", "Silence 1 h"), new("24h", "Silence 1 day")];
    private static readonly SilenceOption[] EndSilence = [new("0", "End silence")];

    public string Message => First.Cause ?? First.Message;

    public bool IsAcknowledged => First.AcknowledgedBy is not null;

    public IReadOnlyList<SilenceOption> SilenceOptions => First.SilencedUntil is null ? StartSilence : EndSilence;

    public static List<AlertRow> ListOf(IEnumerable<AlertDto> alerts)
    {
        var rows = new List<AlertRow>();
        foreach (var incident in alerts.GroupBy(alert => alert.Incident ?? alert.Id))
        {
            var deviceIds = incident.Select(alert => alert.Device).OfType<string>().Order(StringComparer.Ordinal);
            rows.Add(new AlertRow(incident.Key, incident.First(), [.. deviceIds]));
        }

        return rows;
    }
}
