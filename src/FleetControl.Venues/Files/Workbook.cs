using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>Reads the one sheet of a workbook that holds the list.</summary>
internal static class Workbook
{
    public const int MostUnpackedMegabytes = 128;
    public const int MostColumns = 512;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="headerScore">How many known column names a row holds.</param>
    public static List<Row>? Rows(
        byte[] bytes,
        string name,
        Func<Row, int> headerScore,
        int mostRows,
        Problems problems
    )
    {
        try
        {
            var lists = Lists(bytes, row => headerScore(row) >= 2, mostRows).ToList();
            var named = lists.FindAll(sheet => sheet.Name.Trim().Equals("devices", StringComparison.OrdinalIgnoreCase));
            return (named.Count == 1 ? named : lists) switch
            {
                [] => [],
                [var only] => only.Rows,
                var several => throw new NotSupportedException(
                    $"The sheets {Wording.AllOf(several.Select(sheet => Wording.Quote(sheet.Name)))} all look like device lists. Name the one that counts 'devices'."
                ),
            };
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            problems.Add(
                new SourceLocation(name),
                failure is NotSupportedException
                    ? failure.Message
                    : $"This is not a workbook that can be read ({failure.Message.TrimEnd('.')}). Save it again as .xlsx with no password, or as CSV."
            );
            return null;
        }
    }

    private static IEnumerable<(string Name, List<Row> Rows)> Lists(
        byte[] bytes,
        Func<Row, bool> isHeader,
        int mostRows
    )
    {
        // An entry yields no more than the length it declares, so this bounds what is unpacked.
        using (var zip = new ZipArchive(new MemoryStream(bytes)))
        {
            if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            {
                throw new NotSupportedException(
                    $"The workbook unpacks to more than the limit of {MostUnpackedMegabytes} MB. Copy the device list into a new workbook."
                );
            }
        }

        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        do
        {
            var (rows, isList) = (new List<Row>(), false);
            foreach (
                var row in RowsOf(reader)
                    .TakeWhile(_ => rows.Count <= (isList ? mostRows : CsvFile.MostRowsAboveHeader - 1))
            )
            {
                rows.Add(row);
                isList = isList || isHeader(row);
                if (isList && reader.FieldCount > MostColumns)
                {
                    throw new NotSupportedException(
                        $"The sheet {Wording.Quote(reader.Name)} is wider than the limit of {MostColumns} columns. Delete the columns to the right of the list."
                    );
                }
            }

            if (isList)
            {
                yield return (reader.Name, rows);
            }
        } while (reader.NextResult());
    }

    /// <summary>A cell that is merged down holds for each of its rows, as it looks.</summary>
    private static IEnumerable<Row> RowsOf(IExcelDataReader sheet)
    {
        var mergesFrom = (sheet.MergeCells ?? [])
            .Where(merge => merge.ToRow > merge.FromRow && merge.FromColumn < MostColumns)
            .ToLookup(merge => merge.FromRow);
        var merged = new (string Text, int ToRow)?[Math.Min(sheet.FieldCount, MostColumns)];
        for (var index = 0; sheet.VisibleState == "visible" && sheet.Read(); index++)
        {
            if (Enumerable.Range(0, merged.Length).All(sheet.IsDBNull))
            {
                continue;
            }

            string[] cells =
            [
                .. merged.Select(
                    (above, column) => above?.ToRow >= index ? above.Value.Text : Text(sheet.GetValue(column))
                ),
            ];
            foreach (var merge in mergesFrom[index].Where(merge => merge.FromColumn < cells.Length))
            {
                merged[merge.FromColumn] = (cells[merge.FromColumn], merge.ToRow);
            }

            yield return new Row(index + 1, cells);
        }
    }

    private static string Text(object? cell) =>
        cell is double number
            ? number.ToString("0.###############", CultureInfo.InvariantCulture)
            : TextFile.Tidy(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "").Trim();
}
