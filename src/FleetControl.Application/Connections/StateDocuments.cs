using System.Text.Json;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;

namespace FleetControl.Application.Connections;

/// <summary>
/// The venue's state as JSON for another system to keep, in the words of the API. It has no reading's age, so a
/// document changes only when there is news.
/// </summary>
internal sealed class StateDocuments(FleetQueries queries, HealthOperations health)
{
    /// <summary>A power cut opens an alert for each device, and the document must still fit in one message.</summary>
    private const int MaxListedAlerts = 100;

    public string DescribeDevice(DeviceSpec spec)
    {
        var device = queries.Describe(spec);
        var (state, reason) = device.Summarize();
        return Serialize(
            new
            {
                device.Id,
                device.Name,
                device.Model,
                device.Online,
                device.Health,
                State = state,
                Reason = reason,
                device.Held,
                device.Alerts,
                device.Desired,
                device.Observed,
                device.Settings,
            }
        );
    }

    public string DescribeAlerts()
    {
        var open = health.Alerts().FindAll(alert => !alert.Recovered);
        return Serialize(new { Open = open.Count, Alerts = open.Take(MaxListedAlerts) });
    }

    /// <param name="recall">Null if no scene has been recalled yet.</param>
    public static string DescribeRecall(Run? recall) =>
        Serialize(new { recall?.Scene, Run = recall is null ? null : RunSummaryDto.Of(recall) });

    private static string Serialize<T>(T document) => JsonSerializer.Serialize(document, Json.Options);
}
