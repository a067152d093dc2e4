using System.Globalization;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Views;

/// <summary>The parts of which views are made. Cells are text and never markup, whatever a device is called.</summary>
internal static class Cells
{
    private const int ColumnGap = 2;

    /// <summary>The last column takes what room is left.</summary>
    public static Table Table(string[] titles, IEnumerable<IRenderable[]> rows)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (var (index, title) in titles.Index())
        {
            var isLast = index == titles.Length - 1;
            var column = new TableColumn(new Text(title, new Style(Color.Grey)))
            {
                NoWrap = !isLast,
                Padding = new Padding(left: 0, top: 0, right: ColumnGap, bottom: 0),
            };
            table.AddColumn(column);
        }

        foreach (var row in rows)
        {
            table.AddRow(row);
        }

        return table;
    }

    public static Text Cell(object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return new Text(Wording.Printable(text));
    }

    public static Text Heading(string text) => new(text, new Style(decoration: Decoration.Bold));

    public static Text TimeCell(DateTimeOffset moment) => new(FormatTime(moment));

    public static string FormatTime(DateTimeOffset moment) =>
        moment.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture);

    public static Text StateCell<T>(T state)
        where T : struct, Enum => StateCell(Wording.Word(state));

    public static Text StateCell<T>(T state, string? reason)
        where T : struct, Enum => StateCell(ScreenWords.StateOf(state, reason));

    public static Text StateCell(string state) => new(state, StyleOf(state));

    public static Style StyleOf(string state) => new(ColorOf(state));

    private static Color ColorOf(string state) =>
        state switch
        {
            "ok" or "applied" or "done" or "understood" => Color.Green,
            "offline" or "auth" or "no-signal" or "rejected" or "fault" or "failed" => Color.Red,
            "blocked" or "drifted" or "partial" or "warning" or "missed" or "missing" or "unreachable" => Color.Yellow,
            "odd" or "silent" or ScreenWords.SwitchedOff => Color.Yellow,
            _ => Color.Aqua,
        };
}
