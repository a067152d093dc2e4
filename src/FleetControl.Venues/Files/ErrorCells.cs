using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FleetControl.Venues.Files;

/// <summary>Puts failed formulas into a sheet's rows as they are shown. Its reader leaves them empty.</summary>
internal static class ErrorCells
{
    private const string UnknownError = "#N/A";

    private static readonly string[] Texts =
    [
        UnknownError,
        "#REF!",
        "#VALUE!",
        "#NAME?",
        "#DIV/0!",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
    ];

    public static bool IsError(string? cell) => cell is not null && Texts.Contains(cell);

    /// <param name="maxRows">No row is added beyond this number.</param>
    public static Sheet AddTo(Sheet sheet, byte[] workbook, int maxRows)
    {
        var width = sheet.Rows[0].Cells.Length;
        var rowsByLine = sheet.Rows.ToDictionary(row => row.Line);
        foreach (var (place, text) in Find(workbook, sheet.Name).Where(error => error.Place.Column < width))
        {
            if (rowsByLine.Count < maxRows && !rowsByLine.ContainsKey(place.Line))
            {
                rowsByLine.Add(place.Line, new Row(place.Line, [.. Enumerable.Repeat("", width)]));
            }

            rowsByLine.GetValueOrDefault(place.Line)?.Cells[place.Column] = text;
        }

        return sheet with
        {
            Rows = [.. rowsByLine.Values.OrderBy(row => row.Line)],
        };
    }

    private static IEnumerable<(CellReference Place, string Text)> Find(byte[] workbook, string sheetName)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        using var stream = WorkbookParts.FindSheet(zip, sheetName).Open();
        using var reader = XmlReader.Create(stream);
        var place = new CellReference(Line: 0, Column: -1);
        while (reader.Read())
        {
            if (reader is not { NodeType: XmlNodeType.Element, LocalName: "row" or "c" })
            {
                continue;
            }

            place = Advance(place, reader);
            if (reader.GetAttribute("t") == "e")
            {
                yield return (place, ReadError(reader));
            }
        }
    }

    /// <summary>A row or a cell may leave out its number, and then follows the one before it.</summary>
    private static CellReference Advance(CellReference place, XmlReader reader)
    {
        var written = reader.GetAttribute("r");
        if (reader.LocalName == "row")
        {
            return new CellReference(written is null ? place.Line + 1 : XmlConvert.ToInt32(written), Column: -1);
        }

        return written is null ? place with { Column = place.Column + 1 } : CellReference.Parse(written);
    }

    private static string ReadError(XmlReader reader)
    {
        using var cell = reader.ReadSubtree();
        var text = XElement.Load(cell).Elements().FirstOrDefault(child => child.Name.LocalName == "v")?.Value;
        return IsError(text) ? text! : UnknownError;
    }
}
