using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

internal static class HealthViews
{
    /// <summary>An incident is one row.</summary>
    public static IRenderable Alerts(List<AlertDto> alerts) =>
        alerts.Count == 0
            ? new Rows(Cell("No alert is open."))
            : Table(
                ["Alert", "Since", "Severity", "Kind", "What"],
                alerts
                    .DistinctBy(alert => alert.Incident ?? alert.Id)
                    .Select(alert =>
                        new IRenderable[]
                        {
                            Cell(alert.Incident ?? alert.Id),
                            When(alert.Since),
                            State(alert.Severity),
                            Cell(Wording.Word(alert.Kind)),
                            Cell($"{alert.Cause ?? alert.Message}{Marks(alert)}"),
                        }
                    )
            );

    public static IRenderable Groups(FleetHealthDto health) =>
        Table(
            ["Group", "Health", "Devices"],
            health
                .Groups.Prepend(health.Venue)
                .Select(group =>
                    new IRenderable[]
                    {
                        Cell(group.Name),
                        State(group.Health),
                        Cell(
                            string.Join(", ", group.Devices.Select(count => $"{count.Value} {Wording.Word(count.Key)}"))
                        ),
                    }
                )
        );

    public static IRenderable Preflight(PreflightDto result)
    {
        var parts = new List<IRenderable>
        {
            result.Ready
                ? new Text(
                    $"Ready: nothing is known to stop {result.Scene} on its {Wording.Count(result.Devices, "device")}.",
                    StyleOf("ok")
                )
                : new Text(
                    $"Not ready: {result.Problems.DistinctBy(problem => problem.Device).Count()} of {Wording.Count(result.Devices, "device")} would not reach {result.Scene}.",
                    StyleOf("fault")
                ),
        };
        if (!result.Ready)
        {
            parts.Add(
                Table(
                    ["Device", "Problem", "Why"],
                    result.Problems.Select(problem =>
                        new IRenderable[] { Cell(problem.Device), State(problem.Kind), Cell(problem.Reason) }
                    )
                )
            );
        }

        if (result.SignalUnchecked.Count > 0)
        {
            parts.Add(
                Cell(
                    $"The signal could not be checked on {Wording.AllOf(result.SignalUnchecked)}: in standby, on another input, or of a model that cannot tell."
                )
            );
        }

        return new Rows(parts);
    }

    private static string Marks(AlertDto alert) =>
        (alert.AcknowledgedBy is null ? "" : $" [acknowledged by {alert.AcknowledgedBy}]")
        + (
            alert.SilencedUntil is { } until
                ? $" [silenced until {until.ToLocalTime().ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture)}]"
                : ""
        );
}
