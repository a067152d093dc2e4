using FleetControl.Contracts;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

internal static class HistoryViews
{
    public static IRenderable OfRuns(List<RunSummaryDto> runs) =>
        runs.Count == 0
            ? new Rows(Cell("Nothing has been changed yet."))
            : Table(
                ["When", "Run", "By", "State", "There", "What"],
                runs.Select(run =>
                    new IRenderable[]
                    {
                        When(run.StartedAt),
                        Cell(run.Id),
                        Cell(run.By),
                        State(run.State),
                        Cell($"{run.Applied}/{run.Total}"),
                        Cell(run.Title),
                    }
                )
            );

    public static IRenderable OfDevice(List<HistoryEntryDto> entries) =>
        entries.Count == 0
            ? new Rows(Cell("Nothing has happened to this device yet."))
            : Table(
                ["When", "Run", "By", "What"],
                entries.Select(entry =>
                    new IRenderable[] { When(entry.At), Cell(entry.Run), Cell(entry.By), Cell(entry.Message) }
                )
            );
}
