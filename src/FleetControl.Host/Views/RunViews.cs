using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How a run is shown: as a preview, while it is under way, and when it has ended.</summary>
internal static class RunViews
{
    private const int BarWidth = 40;
    private const int MaxPendingReasons = 3;
    private const string NotUndone = "not undone";

    /// <summary>When more devices than this have the same outcome, they share one row.</summary>
    private const int MaxRowsPerOutcome = 5;

    public static IRenderable Stored(RunDto run) =>
        new Text($"Stored as run {run.Id}. See how it ends with 'fleetctl history --run {run.Id}'.\n");

    public static IRenderable Progress(RunDto run)
    {
        var endedCount = run.Devices.Count(device => device.State != OutcomeState.Pending);
        var appliedWidth = WidthInBar(CountApplied(run), run);
        var endedWidth = WidthInBar(endedCount, run);
        var bar = new Paragraph()
            .Append(new string('█', appliedWidth), StyleOf("applied"))
            .Append(new string('█', endedWidth - appliedWidth), StyleOf("blocked"))
            .Append(new string('░', BarWidth - endedWidth), new Style(Color.Grey));
        return new Rows(bar, Cell(ProgressLine(run)));
    }

    /// <summary>How many devices are there, and the commonest reasons why others are not yet.</summary>
    public static string ProgressLine(RunDto run)
    {
        var pending = run.Devices.Where(device => device.State == OutcomeState.Pending);
        var reasons = pending
            .CountBy(device => device.Reason ?? "starting")
            .OrderByDescending(count => count.Value)
            .Take(MaxPendingReasons)
            .Select(count => $", {count.Value} {count.Key}");
        return $"{run.Title}: {CountApplied(run)} of {run.Devices.Count} there{string.Concat(reasons)}";
    }

    public static IRenderable Result(RunDto run)
    {
        var parts = new List<IRenderable> { ResultHeading(run) };

        var appliedWithNote = run.Devices.Where(device => device is { State: OutcomeState.Applied, Reason: not null });
        foreach (var group in GroupByOutcome(appliedWithNote))
        {
            parts.Add(Cell($"Note for {ListIds(group)}: {group.Reason}"));
        }

        var notApplied = GroupByOutcome(run.Devices.Where(device => device.State != OutcomeState.Applied));
        if (notApplied.Count > 0)
        {
            parts.Add(Text.Empty);
            parts.Add(Table(["Device", "State", "Why"], notApplied.SelectMany(OutcomeRows)));
        }

        return new Rows(parts);
    }

    /// <summary>The result, whose rows say what was not undone, and then the devices on which all was.</summary>
    public static IRenderable UndoResult(RunDto run)
    {
        var undone = run.Devices.Where(device => device.State == OutcomeState.Applied).ToList();
        var parts = new List<IRenderable> { Result(run), Text.Empty };
        if (undone.Count > 0)
        {
            parts.Add(Cell($"Undone on {Wording.AllOf(undone.Select(device => device.Id))}."));
        }

        if (run.Devices.Any(device => device.Reason?.Contains(NotUndone, StringComparison.Ordinal) == true))
        {
            parts.Add(Cell($"What a row calls '{NotUndone}' stays as it is. Anything else in the run is taken back."));
        }

        return new Rows(parts);
    }

    /// <summary>Devices with the same steps and the same outcome are shown together.</summary>
    public static IRenderable Preview(PreviewDto preview)
    {
        var parts = new List<IRenderable>
        {
            Cell($"Dry run of {preview.Scene}, from what was last read. Nothing is sent."),
        };
        var groups = preview.Devices.GroupBy(device =>
            (string.Join('\n', device.StepsInWords), device.State, device.Reason)
        );
        foreach (var group in groups)
        {
            var ids = string.Join(", ", group.Select(device => device.Id));
            parts.Add(Heading($"\n{ids}"));
            parts.AddRange(PreviewLines(group.First()));
        }

        return new Rows(parts);
    }

    private static IEnumerable<IRenderable> PreviewLines(DevicePreviewDto device)
    {
        foreach (var (index, step) in device.StepsInWords.Index())
        {
            yield return Cell($"  {index + 1}. {step}");
        }

        var state = ScreenWords.StateOf(device.State, device.Reason);
        if (device.State != OutcomeState.Applied)
        {
            yield return new Text($"  {state}: {device.Reason}", StyleOf(state));
        }
        else if (device.Reason is not null)
        {
            yield return new Text($"  note: {device.Reason}", StyleOf(state));
        }
        else if (device.Steps.Count == 0)
        {
            yield return Cell("  already there");
        }
    }

    private static Paragraph ResultHeading(RunDto run)
    {
        var state = Wording.Word(run.State);
        var duration = run.EndedAt is { } end ? $" in {Durations.Format(end - run.StartedAt)}" : "";
        return new Paragraph()
            .Append($"Run {run.Id} ({Wording.Printable(run.Title)}) is ")
            .Append(state, StyleOf(state))
            .Append($": {CountApplied(run)} of {Wording.Count(run.Devices.Count, "device")} got there{duration}.");
    }

    private static IEnumerable<IRenderable[]> OutcomeRows(OutcomeGroup group)
    {
        if (group.Devices.Count > MaxRowsPerOutcome)
        {
            return [SharedRow(group)];
        }

        return group.Devices.Select(DeviceRow);
    }

    private static IRenderable[] SharedRow(OutcomeGroup group) =>
        [
            Cell(Wording.Count(group.Devices.Count, "device")),
            StateCell(group.State, group.Reason),
            Cell($"{group.Reason} ({ListIds(group)})"),
        ];

    private static IRenderable[] DeviceRow(DeviceOutcome device) =>
        [Cell(device.Id), StateCell(device.State, device.Reason), Cell(device.Reason)];

    private static int CountApplied(RunDto run) => run.Devices.Count(device => device.State == OutcomeState.Applied);

    private static int WidthInBar(int deviceCount, RunDto run) =>
        BarWidth * deviceCount / Math.Max(1, run.Devices.Count);

    private static List<OutcomeGroup> GroupByOutcome(IEnumerable<DeviceOutcome> devices) =>
        devices
            .GroupBy(device => (device.State, device.Reason))
            .Select(group => new OutcomeGroup(group.Key.State, group.Key.Reason, [.. group]))
            .OrderBy(group => group.State)
            .ToList();

    private static string ListIds(OutcomeGroup group) => Wording.AllOf(group.Devices.Select(device => device.Id));

    /// <summary>The devices that are in the same state for the same reason.</summary>
    private sealed record OutcomeGroup(OutcomeState State, string? Reason, List<DeviceOutcome> Devices);
}
