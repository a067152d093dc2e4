using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

internal static class RunViews
{
    private const int BarWidth = 40;

    public static IRenderable Progress(RunDto run)
    {
        var applied = Share(device => device.State == OutcomeState.Applied);
        var ended = Share(device => device.State != OutcomeState.Pending);
        var bar = new Paragraph()
            .Append(new string('█', applied), StyleOf("applied"))
            .Append(new string('█', ended - applied), StyleOf("blocked"))
            .Append(new string('░', BarWidth - ended), new Style(Color.Grey));
        return new Rows(bar, Cell(ProgressLine(run)));

        int Share(Func<DeviceOutcome, bool> counts) =>
            BarWidth * run.Devices.Count(counts) / Math.Max(1, run.Devices.Count);
    }

    public static string ProgressLine(RunDto run)
    {
        var doing = run
            .Devices.Where(device => device.State == OutcomeState.Pending)
            .CountBy(device => device.Reason ?? "starting")
            .OrderByDescending(reason => reason.Value)
            .Take(3);
        return $"{run.Title}: {Applied(run)} of {run.Devices.Count} there{string.Concat(doing.Select(reason => $", {reason.Value} {reason.Key}"))}";
    }

    public static IRenderable Result(RunDto run)
    {
        var took = run.EndedAt is { } end ? $" in {Durations.Format(end - run.StartedAt)}" : "";
        var parts = new List<IRenderable>
        {
            new Paragraph()
                .Append($"Run {run.Id} ({Wording.Printable(run.Title)}) is ")
                .Append(Wording.Word(run.State), StyleOf(Wording.Word(run.State)))
                .Append($": {Applied(run)} of {Wording.Count(run.Devices.Count, "device")} got there{took}."),
        };
        parts.AddRange(
            Alike(run.Devices.Where(device => device is { State: OutcomeState.Applied, Reason: not null }))
                .Select(same => Cell($"Note for {Ids(same)}: {same.Key.Reason}"))
        );
        if (Alike(run.Devices.Where(device => device.State != OutcomeState.Applied)) is { Count: > 0 } missing)
        {
            parts.Add(Text.Empty);
            parts.Add(
                Table(
                    ["Device", "State", "Why"],
                    missing.SelectMany(same =>
                        same.Count() <= 5
                            ? same.Select(device =>
                                new IRenderable[] { Cell(device.Id), State(device.State), Cell(device.Reason) }
                            )
                            :
                            [
                                [
                                    Cell(Wording.Count(same.Count(), "device")),
                                    State(same.Key.State),
                                    Cell($"{same.Key.Reason} ({Ids(same)})"),
                                ],
                            ]
                    )
                )
            );
        }

        return new Rows(parts);
    }

    public static IRenderable Preview(PreviewDto preview)
    {
        var parts = new List<IRenderable>
        {
            Cell($"Dry run of {preview.Scene}, from what was last read. Nothing is sent."),
        };
        foreach (
            var same in preview.Devices.GroupBy(device =>
                (Steps: string.Join('\n', device.Steps), device.State, device.Reason)
            )
        )
        {
            parts.Add(
                new Text(
                    $"\n{string.Join(", ", same.Select(device => device.Id))}",
                    new Style(decoration: Decoration.Bold)
                )
            );
            parts.AddRange(same.First().Steps.Select((step, index) => Cell($"  {index + 1}. {step}")));
            if (same.Key.State != OutcomeState.Applied || same.Key.Reason is not null)
            {
                parts.Add(
                    new Text(
                        $"  {(same.Key.State == OutcomeState.Applied ? "note" : Wording.Word(same.Key.State))}: {same.Key.Reason}",
                        StyleOf(Wording.Word(same.Key.State))
                    )
                );
            }
            else if (same.Key.Steps.Length == 0)
            {
                parts.Add(Cell("  already there"));
            }
        }

        return new Rows(parts);
    }

    private static int Applied(RunDto run) => run.Devices.Count(device => device.State == OutcomeState.Applied);

    private static List<IGrouping<(OutcomeState State, string? Reason), DeviceOutcome>> Alike(
        IEnumerable<DeviceOutcome> devices
    ) => [.. devices.GroupBy(device => (device.State, device.Reason)).OrderBy(same => same.Key.State)];

    private static string Ids(IEnumerable<DeviceOutcome> devices) => Wording.AllOf(devices.Select(device => device.Id));
}
