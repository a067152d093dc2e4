using FleetControl.Contracts;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How those who get the alerts, and a test of them, are shown.</summary>
internal static class ReceiverViews
{
    public static IRenderable List(List<ReceiverDto> receivers)
    {
        if (receivers.Count == 0)
        {
            return new Rows(Cell("Nobody gets the alerts."));
        }

        return Table(["Receiver", "Format", "Waiting", "Problem"], receivers.Select(ListRow));
    }

    public static IRenderable Test(AlertTestDto test)
    {
        var verdict = new Text(test.Message, StyleOf(test.Delivered ? "ok" : "fault"));
        if (test.Receivers.Count == 0)
        {
            return new Rows(verdict);
        }

        return new Rows(Table(["Receiver", "Format", "Result", "Answer"], test.Receivers.Select(TestRow)), verdict);
    }

    private static Text FormatCell(WebhookFormat? format) => Cell(format is { } known ? Wording.Word(known) : "");

    private static IRenderable[] ListRow(ReceiverDto receiver) =>
        [Cell(receiver.Name), FormatCell(receiver.Format), Cell(receiver.Waiting), Cell(receiver.Problem)];

    private static IRenderable[] TestRow(ReceiverTestDto receiver) =>
        [
            Cell(receiver.Name),
            FormatCell(receiver.Format),
            StateCell(receiver.Delivered ? "ok" : "failed"),
            Cell(receiver.Answer),
        ];
}
