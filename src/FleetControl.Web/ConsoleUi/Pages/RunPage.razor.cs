using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>One run: its progress, the devices that fell short, and for a job the values before and after.</summary>
public partial class RunPage
{
    private const int MaxReportLines = 1000;

    private Run? _run;
    private JobReportDto? _report;

    [Parameter]
    public string Id { get; set; } = "";

    [Inject]
    private JobOperations Jobs { get; set; } = null!;

    private JobReportDto? ReportWithDevices => _report is { Devices.Count: > 0 } ? _report : null;

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        if (!MayHaveChanged(changed, topic => topic.Id == Id))
        {
            return;
        }

        // Both are read before either is shown, so that the page never mixes two states.
        var run = await Queries.FindRunAsync(Id);
        var report = await Jobs.FindReportAsync(Id);
        _run = run;
        _report = report;
    }

    private static IEnumerable<TableLine> ListLines(JobReportDto report) =>
        report
            .Lines()
            .Take(MaxReportLines)
            .Select(line => new TableLine(
                line.Row.Device,
                line.Name,
                line.TitleOf(line.Before),
                line.TitleOf(line.After)
            ));

    private string DescribeTiming(Run run)
    {
        var start = $"{Session.FormatTime(run.StartedAt, TimeFormats.DayAndSecond)}, by {run.By}";
        if (run.EndedAt is not { } endedAt)
        {
            return start;
        }

        return $"{start}, in {Durations.Format(endedAt - run.StartedAt)}";
    }

    /// <summary>One setting of one device in the table. It is dimmed if the job left it as it was.</summary>
    private sealed record TableLine(string Device, string? Setting, string? Before, string? After)
    {
        public string CssClass => Before == After ? "quiet" : "";
    }
}
