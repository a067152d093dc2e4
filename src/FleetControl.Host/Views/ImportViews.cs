using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Views;

/// <summary>What an import would do: its columns, its rows, and what there is to say about them.</summary>
internal static class ImportViews
{
    public static IRenderable Preview(ImportPreview preview)
    {
        var used = preview.Columns.Where(column => column.Field is not null);
        var mapping = string.Join(", ", used.Select(column => $"{column.Title} -> {column.Field}"));
        List<IRenderable> parts = [Line($"Columns: {mapping}")];
        if (preview.LeftOut.Count > 0)
        {
            parts.Add(Line($"Columns left out: {string.Join(", ", preview.LeftOut)}"));
        }

        parts.Add(Devices(preview));
        foreach (var row in preview.Rows.Where(row => row.Action != ImportAction.Problem))
        {
            var subject = row.Id is null ? $"Row {row.Line} is left out" : $"Row {row.Line}, {row.Id}";
            parts.AddRange(row.Notes.Select(note => Line($"{subject}: {note}")));
        }

        parts.AddRange(preview.Notes.Select(Line));
        return new Rows(parts);
    }

    private static Text Line(string text) => new(Wording.Printable(text));

    private static Table Devices(ImportPreview preview)
    {
        var table = new Table().NoBorder().AddColumns("ROW", "ACTION", "ID", "NAME", "MODEL", "LINK", "GROUPS");
        foreach (var row in preview.Rows.Where(row => row.Id is not null))
        {
            string?[] cells =
            [
                $"{row.Line}",
                Wording.Word(row.Action),
                row.Id,
                row.Name,
                row.Model,
                row.Link,
                row.Groups,
            ];
            table.AddRow(cells.Select(cell => Line(cell ?? "")));
        }

        return table;
    }
}
