using FleetControl.Contracts;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How a verification is shown.</summary>
internal static class VerificationViews
{
    public static IRenderable Report(VerificationDto report)
    {
        List<IRenderable> parts = [Cell($"{report.Device} ({report.Model})")];
        if (report.Entries.Count > 0)
        {
            parts.Add(Table(["Entry", "Query", "Result", "Answer", "What to do"], report.Entries.Select(EntryRow)));
        }

        parts.Add(Cell(report.Summary));
        if (report.Skip.Count > 0)
        {
            parts.Add(Cell($"For its skip column: {string.Join(' ', report.Skip)}"));
        }

        return new Rows(parts);
    }

    private static IRenderable[] EntryRow(VerifiedQueryDto entry) =>
        [
            Cell(entry.Name),
            Cell(entry.Query),
            StateCell(entry.Verdict),
            Cell(entry.Answer),
            Cell(entry.DescribeAdvice()),
        ];
}
