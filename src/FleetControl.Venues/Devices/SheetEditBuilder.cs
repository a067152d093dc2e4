using System.Xml;
using FleetControl.Domain.Errors;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>Finds the cells of the file that changes of devices come to, and adds the columns that it lacks.</summary>
internal sealed class SheetEditBuilder(DeviceTable table, bool isWorkbook)
{
    private const int MaxCellLength = 2000;

    private readonly Dictionary<string, int> _addedColumns = [];
    private readonly Dictionary<int, Row> _rowsByLine = table.Rows.ToDictionary(row => row.Line);

    public SheetEdit Edit { get; } = new();

    /// <summary>Up to the last column that holds anything, with or without a title.</summary>
    public int Width { get; private set; } =
        table.Rows.Append(table.HeaderRow).Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1);

    /// <summary>A text as a reader of the file will find it.</summary>
    public static string Clean(string text) => TextFile.Normalize(TextFile.UnifyLineEnds(text)).Trim();

    /// <returns>Why a text cannot be written into a cell; null if it can.</returns>
    public static string? FindFault(string column, string text)
    {
        if (text.Length > MaxCellLength)
        {
            return $"The {column} is longer than the limit of {MaxCellLength} characters. Shorten it.";
        }

        if (!text.All(character => XmlConvert.IsXmlChar(character) || char.IsSurrogate(character)))
        {
            return $"The {column} holds a control character. Type it again.";
        }

        if (column == ColumnNames.Password && Clean(text) != text)
        {
            return "The password begins or ends with a space, or holds an invisible character. Type it again.";
        }

        return null;
    }

    public void Add(RowChange change)
    {
        if (change.Cells is null)
        {
            Edit.Removed.Add(change.Row!.Line);
            return;
        }

        var cells = new Dictionary<int, string>();
        foreach (var (column, text) in change.Cells.Where(cell => cell.Value != (change.Row?[cell.Key] ?? "")))
        {
            if (FindFault(column, text) is { } fault)
            {
                throw new InputException(fault);
            }

            cells[GetOrAddColumn(column)] = ToStoredText(column, Clean(text));
            if (column == ColumnNames.Link && change.Row is not null)
            {
                ClearLinkParts(_rowsByLine[change.Row.Line], text, cells);
            }
        }

        if (change.Row is null)
        {
            Edit.Added.Add(cells);
            return;
        }

        foreach (var (index, text) in cells)
        {
            Edit.Set(change.Row.Line, index, text);
        }
    }

    private string ToStoredText(string column, string text)
    {
        var guarded = FormulaGuard.Add(text);
        if (column == ColumnNames.Password)
        {
            // The reader keeps a password's apostrophes, and drops a space, which stops a formula as well.
            return !isWorkbook && guarded != text ? $" {text}" : text;
        }

        // A workbook knows text from formulas, so only an apostrophe that the reader would drop is doubled there.
        return isWorkbook && FormulaGuard.Remove(text) == text ? text : guarded;
    }

    /// <summary>The new link is written in one piece, and what is left of the old one must not contradict it.</summary>
    private void ClearLinkParts(Row row, string link, Dictionary<int, string> cells)
    {
        string[] parts = LinkText.IsSerial(link)
            ? [ColumnNames.Port, ColumnNames.Baud, ColumnNames.Parity]
            : [ColumnNames.Port];
        foreach (var part in parts.Where(part => table.Header.GetCell(row, part) is not null))
        {
            cells[table.Header.FindIndex(part)!.Value] = "";
        }
    }

    private int? FindColumn(string column)
    {
        if (column == ColumnNames.Link)
        {
            return table.Header.FindIndex(column) ?? table.Header.FindIndex(ColumnNames.Host);
        }

        var titleIndex = table.HeaderRow.Cells.IndexOf(column);
        return table.Header.FindIndex(column) ?? (titleIndex < 0 ? null : titleIndex);
    }

    private int GetOrAddColumn(string column)
    {
        if (FindColumn(column) is { } index)
        {
            return index;
        }

        if (_addedColumns.TryAdd(column, Width))
        {
            // A header that is repeated further down is known by being the same.
            foreach (var header in table.AllRows.Where(row => row.Cells.SequenceEqual(table.HeaderRow.Cells)))
            {
                Edit.Set(header.Line, Width, ToStoredText(column, column));
            }

            Width++;
        }

        return _addedColumns[column];
    }
}
