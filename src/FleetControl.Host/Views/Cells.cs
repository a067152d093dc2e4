using System.Globalization;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Views;

/// <summary>The look that all reports share. Cells are text and never markup, whatever a device is called.</summary>
internal static class Cells
{
    public static void Report<T>(this Terminal terminal, bool json, T value, Func<T, IRenderable> view)
        where T : notnull
    {
        if (json)
        {
            terminal.Json(value);
        }
        else
        {
            terminal.Show(view(value));
        }
    }

    /// <summary>The last column takes what room is left.</summary>
    public static Table Table(string[] titles, IEnumerable<IRenderable[]> rows)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (var (index, title) in titles.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(title, new Style(Color.Grey)))
                {
                    NoWrap = index < titles.Length - 1,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row);
        }

        return table;
    }

    public static Text Cell(object? value) =>
        new(Wording.Printable(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""));

    public static Text When(DateTimeOffset moment) =>
        new(moment.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture));

    public static Text State<T>(T state)
        where T : struct, Enum => State(Wording.Word(state));

    public static Text State(string word) => new(word, StyleOf(word));

    public static Style StyleOf(string state) =>
        new(
            state switch
            {
                "ok" or "applied" or "done" => Color.Green,
                "offline" or "auth" or "no-signal" or "rejected" or "fault" or "failed" => Color.Red,
                "blocked" or "drifted" or "partial" or "warning" or "missed" or "missing" or "unreachable" =>
                    Color.Yellow,
                _ => Color.Aqua,
            }
        );
}
