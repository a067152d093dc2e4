using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How alerts, the health of groups and a preflight check are shown.</summary>
internal static class HealthViews
{
    /// <summary>The alerts of one incident share a row.</summary>
    public static IRenderable Alerts(List<AlertDto> alerts)
    {
        if (alerts.Count == 0)
        {
            return new Rows(Cell("No alert is open."));
        }

        var rows = alerts.DistinctBy(ShownIdOf).Select(AlertRow);
        return Table(["Alert", "Since", "Severity", "Kind", "What"], rows);
    }

    public static IRenderable Groups(FleetHealthDto health)
    {
        var rows = health.Groups.Prepend(health.Venue).Select(GroupRow);
        return Table(["Group", "Health", "Devices"], rows);
    }

    public static IRenderable Preflight(PreflightDto result)
    {
        var parts = new List<IRenderable> { PreflightVerdict(result) };
        if (!result.Ready)
        {
            parts.Add(Table(["Device", "Problem", "Why"], result.Problems.Select(ProblemRow)));
        }

        if (result.SignalUnchecked.Count > 0)
        {
            var note =
                $"The signal could not be checked on {Wording.AllOf(result.SignalUnchecked)}: "
                + "in standby, on another input, or of a model that cannot tell.";
            parts.Add(Cell(note));
        }

        return new Rows(parts);
    }

    private static string ShownIdOf(AlertDto alert) => alert.Incident ?? alert.Id;

    private static IRenderable[] AlertRow(AlertDto alert) =>
        [
            Cell(ShownIdOf(alert)),
            TimeCell(alert.Since),
            StateCell(alert.Severity),
            Cell(Wording.Word(alert.Kind)),
            Cell(Describe(alert)),
        ];

    private static string Describe(AlertDto alert)
    {
        var text = alert.Cause ?? alert.MessageInWords;
        if (alert.AcknowledgedBy is not null)
        {
            text += $" [acknowledged by {alert.AcknowledgedBy}]";
        }

        if (alert.SilencedUntil is { } until)
        {
            var localTime = until.ToLocalTime().ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);
            text += $" [silenced until {localTime}]";
        }

        return text;
    }

    private static IRenderable[] GroupRow(GroupHealthDto group)
    {
        var counts = group.Devices.Select(count => $"{count.Value} {Wording.Word(count.Key)}");
        return [Cell(group.Name), StateCell(group.Health), Cell(string.Join(", ", counts))];
    }

    private static Text PreflightVerdict(PreflightDto result)
    {
        var devices = Wording.Count(result.Devices, "device");
        if (result.Ready)
        {
            return new Text($"Ready: nothing is known to stop {result.Scene} on its {devices}.", StyleOf("ok"));
        }

        var failingCount = result.Problems.DistinctBy(problem => problem.Device).Count();
        return new Text($"Not ready: {failingCount} of {devices} would not reach {result.Scene}.", StyleOf("fault"));
    }

    private static IRenderable[] ProblemRow(PreflightProblem problem) =>
        [
            Cell(problem.Device),
            StateCell(ScreenWords.StateOf(problem.Kind, problem.Reason)),
            Cell(problem.ReasonInWords),
        ];
}
