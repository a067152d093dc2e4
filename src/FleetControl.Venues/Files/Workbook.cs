using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>Reads the sheets of a workbook that list devices.</summary>
internal static class Workbook
{
    private const int MaxUnpackedMegabytes = 128;
    private const int MaxColumns = 512;

    // The size of a sheet in Excel. Only a damaged file has a cell beyond it.
    private const int RowsOfFullSheet = 1_048_576;
    private const int ColumnsOfFullSheet = 16_384;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="maxRows">
    /// Reading stops at one row more, so that the caller can tell that there are too many.
    /// </param>
    /// <returns>No rows if no sheet has a header; null if a problem has been reported.</returns>
    public static List<Row>? ReadRows(
        byte[] bytes,
        string fileName,
        Func<Row, bool> isHeader,
        int maxRows,
        Problems problems
    )
    {
        var sheets = ReadSheets(bytes, fileName, isHeader, maxRows, problems);
        if (sheets is null)
        {
            return null;
        }

        if (sheets.Count == 0)
        {
            return [];
        }

        if (ChooseSheet(sheets) is { } sheet)
        {
            // A formula that is filled down below the list makes no device.
            return sheet.Rows.FindAll(row => !row.Cells.All(cell => cell.Length == 0 || ErrorCells.IsError(cell)));
        }

        var names = Wording.AllOf(sheets.Select(candidate => Wording.Quote(candidate.Name)));
        problems.Add(
            new SourceLocation(fileName),
            $"The sheets {names} all look like device lists. Name the one that counts 'devices'."
        );
        return null;
    }

    /// <returns>The only sheet, or the one named "devices"; otherwise null.</returns>
    public static Sheet? ChooseSheet(List<Sheet> sheets)
    {
        if (sheets.Count == 1)
        {
            return sheets[0];
        }

        var named = sheets.FindAll(sheet => sheet.Name.Trim().Equals("devices", StringComparison.OrdinalIgnoreCase));
        return named.Count == 1 ? named[0] : null;
    }

    /// <returns>The visible sheets that have a header; null if a problem has been reported.</returns>
    public static List<Sheet>? ReadSheets(
        byte[] bytes,
        string fileName,
        Func<Row, bool> isHeader,
        int maxRows,
        Problems problems
    )
    {
        try
        {
            ThrowIfTooLargeUnpacked(bytes);
            return ReadSheetsWithHeader(bytes, isHeader, maxRows)
                .ConvertAll(sheet => ErrorCells.AddTo(sheet, bytes, maxRows));
        }
        catch (NotSupportedException refusal)
        {
            problems.Add(new SourceLocation(fileName), refusal.Message);
            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Only the archive's own messages are sure not to quote a cell, which may be a password.
            var reason = failure is InvalidDataException ? failure.Message.TrimEnd('.') : "it is damaged";
            problems.Add(
                new SourceLocation(fileName),
                $"This is not a workbook that can be read ({reason}). "
                    + "Save it again as .xlsx with no password, or as CSV."
            );
            return null;
        }
    }

    /// <summary>An entry yields no more than the length it declares, so this bounds what is unpacked.</summary>
    private static void ThrowIfTooLargeUnpacked(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var unpackedBytes = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpackedBytes > MaxUnpackedMegabytes * TextFile.BytesPerMegabyte)
        {
            throw new NotSupportedException(
                $"The workbook unpacks to more than the limit of {MaxUnpackedMegabytes} MB. "
                    + "Copy the device list into a new workbook."
            );
        }
    }

    private static List<Sheet> ReadSheetsWithHeader(byte[] bytes, Func<Row, bool> isHeader, int maxRows)
    {
        var sheets = new List<Sheet>();
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        do
        {
            if (ReadSheet(reader, isHeader, maxRows) is { } sheet)
            {
                sheets.Add(sheet);
            }
        } while (reader.NextResult());

        return sheets;
    }

    /// <returns>Null if the reader's current sheet is hidden, or has no header in its first rows.</returns>
    private static Sheet? ReadSheet(IExcelDataReader reader, Func<Row, bool> isHeader, int maxRows)
    {
        if (reader.VisibleState != "visible")
        {
            return null;
        }

        ThrowIfBeyondFullSheet(reader);
        var rows = new List<Row>();
        var hasHeader = false;
        foreach (var row in ReadFilledRows(reader))
        {
            var rowLimit = hasHeader ? maxRows + 1 : CsvFile.MaxHeaderSearchRows;
            if (rows.Count >= rowLimit)
            {
                break;
            }

            rows.Add(row);
            hasHeader = hasHeader || isHeader(row);
            if (hasHeader && reader.FieldCount > MaxColumns)
            {
                throw new NotSupportedException(
                    $"The sheet {Wording.Quote(reader.Name)} is wider than the limit of {MaxColumns} columns. "
                        + "Delete the columns to the right of the list."
                );
            }
        }

        return hasHeader ? new Sheet(reader.Name, rows) : null;
    }

    /// <summary>The reader would make up every empty row and cell on the way to the farthest one.</summary>
    private static void ThrowIfBeyondFullSheet(IExcelDataReader reader)
    {
        if (reader.RowCount > RowsOfFullSheet || reader.FieldCount > ColumnsOfFullSheet)
        {
            throw new NotSupportedException(
                $"The sheet {Wording.Quote(reader.Name)} is larger than a spreadsheet can be, so the file is damaged. "
                    + "Copy the device list into a new workbook."
            );
        }
    }

    /// <summary>A cell that is merged down holds for each of its rows, as it looks.</summary>
    private static IEnumerable<Row> ReadFilledRows(IExcelDataReader reader)
    {
        var width = Math.Min(reader.FieldCount, MaxColumns);
        var mergesByFirstRow = (reader.MergeCells ?? [])
            .Where(merge => merge.ToRow > merge.FromRow && merge.FromColumn < width)
            .ToLookup(merge => merge.FromRow);
        var mergedByColumn = new MergedCell?[width];
        var rowIndex = -1;
        while (reader.Read())
        {
            rowIndex++;
            var isEmpty = Enumerable.Range(0, width).All(reader.IsDBNull);
            if (isEmpty)
            {
                continue;
            }

            var cells = ReadCells(reader, rowIndex, mergedByColumn);
            foreach (var merge in mergesByFirstRow[rowIndex])
            {
                mergedByColumn[merge.FromColumn] = new MergedCell(cells[merge.FromColumn], merge.ToRow);
            }

            yield return new Row(rowIndex + 1, cells);
        }
    }

    private static string[] ReadCells(IExcelDataReader reader, int rowIndex, MergedCell?[] mergedByColumn)
    {
        var cells = new string[mergedByColumn.Length];
        for (var column = 0; column < cells.Length; column++)
        {
            if (mergedByColumn[column] is { } merged && rowIndex <= merged.LastRowIndex)
            {
                cells[column] = merged.Text;
            }
            else
            {
                cells[column] = ToText(reader.GetValue(column));
            }
        }

        return cells;
    }

    private static string ToText(object? cell)
    {
        if (cell is double number)
        {
            return number.ToString("0.###############", CultureInfo.InvariantCulture);
        }

        var text = Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
        return TextFile.Normalize(text).Trim();
    }

    /// <summary>A cell that is merged with those below it.</summary>
    private readonly record struct MergedCell(string Text, int LastRowIndex);
}
