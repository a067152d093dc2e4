using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How the history of the venue and of one device is shown.</summary>
internal static class HistoryViews
{
    public static IRenderable Activity(List<ActivityEntryDto> entries)
    {
        if (entries.Count == 0)
        {
            return new Rows(Cell("Nothing has been changed yet."));
        }

        return Table(["When", "Run", "By", "State", "There", "What"], entries.Select(ActivityRow));
    }

    public static IRenderable Device(List<HistoryEntryDto> entries)
    {
        if (entries.Count == 0)
        {
            return new Rows(Cell("Nothing has happened to this device yet."));
        }

        return Table(["When", "Run", "By", "What"], entries.Select(EntryRow));
    }

    private static IRenderable[] ActivityRow(ActivityEntryDto entry) =>
        entry.Run is { } run ? RunRow(run) : ReplayRow(entry);

    private static IRenderable[] ReplayRow(ActivityEntryDto replay) =>
        [
            TimeCell(replay.At),
            Cell("-"),
            Cell("server"),
            StateCell(replay.Kind),
            Cell("-"),
            Cell($"{Wording.AllOf(replay.Devices)}: {replay.MessageInWords}"),
        ];

    private static IRenderable[] RunRow(RunSummaryDto run) =>
        [
            TimeCell(run.StartedAt),
            Cell(run.Id),
            Cell(run.By),
            StateCell(run.State),
            Cell($"{run.Applied}/{run.Total}"),
            Cell(run.Title),
        ];

    private static IRenderable[] EntryRow(HistoryEntryDto entry) =>
        [TimeCell(entry.At), Cell(entry.Run), Cell(entry.By), Cell(entry.MessageInWords)];
}
