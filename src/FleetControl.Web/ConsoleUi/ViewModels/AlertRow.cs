using FleetControl.Contracts;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A button that silences an alert or ends its silence.</summary>
internal sealed record SilenceOption(string Duration, string Title);

/// <summary>One row of the alerts page: a single alert, or all the alerts of one incident.</summary>
/// <param name="Id">The id of the incident, or of the single alert.</param>
/// <param name="First">The alert that stands for the row: one that is not acknowledged, if there is one.</param>
internal sealed record AlertRow(string Id, AlertDto First, string Message, List<string> DeviceIds)
{
    private static readonly SilenceOption[] StartSilence = [new("1h", "Silence 1 h"), new("24h", "Silence 1 day")];
    private static readonly SilenceOption[] EndSilence = [new("0", "End silence")];

    public bool IsAcknowledged => First.AcknowledgedBy is not null;

    /// <summary>Acknowledging it lets settings be sent to another unit.</summary>
    public bool AcceptsUnit => IsAboutIdentity(First.Kind);

    public string AcknowledgeText => AcceptsUnit ? "Accept this unit" : "Acknowledge";

    public IReadOnlyList<SilenceOption> SilenceOptions => First.SilencedUntil is null ? StartSilence : EndSilence;

    public static bool IsAboutIdentity(AlertKind kind) => kind == AlertKind.Identity;

    /// <summary>The problems of the present. An alert whose device is back is left out.</summary>
    public static List<AlertRow> ListOf(IEnumerable<AlertDto> alerts)
    {
        var rows = new List<AlertRow>();
        foreach (var incident in alerts.GroupBy(alert => alert.Incident ?? alert.Id))
        {
            var present = incident.Where(alert => !alert.Recovered).ToList();
            if (present.Count == 0)
            {
                continue;
            }

            var first = present.Find(alert => alert.AcknowledgedBy is null) ?? present[0];
            var deviceIds = present.Select(alert => alert.Device).OfType<string>().Order(StringComparer.Ordinal);
            var message = Describe(first, present.Count, incident.Count());
            rows.Add(new AlertRow(incident.Key, first, message, [.. deviceIds]));
        }

        return rows;
    }

    private static string Describe(AlertDto first, int presentCount, int openCount)
    {
        if (presentCount == openCount)
        {
            return first.Cause ?? first.MessageInWords;
        }

        if (presentCount == 1)
        {
            return first.MessageInWords;
        }

        return $"{presentCount} of {openCount} devices still have the {Wording.Word(first.Kind)} alert";
    }
}
