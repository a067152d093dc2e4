using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FleetControl.Venues.Files;

/// <summary>Reads the one sheet of a workbook that holds the list.</summary>
internal static class Workbook
{
    public const int MostUnpackedMegabytes = 128;
    public const int MostColumns = 512;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="headerScore">How many known column names a row holds.</param>
    public static List<Row>? Rows(byte[] bytes, string name, Func<Row, int> headerScore, int mostRows, Problems problems)
    {
        try
        {
            var lists = Sheets(bytes, mostRows).Where(sheet => sheet.Rows.Take(CsvFile.MostRowsAboveHeader).Any(row => headerScore(row) >= 2)).ToList();
            var named = lists.FindAll(sheet => sheet.Name.Trim().Equals("devices", StringComparison.OrdinalIgnoreCase));
            return (named.Count == 1 ? named : lists) switch
            {
                [] => [],
                [var only] => only.Rows,
                var several => throw new NotSupportedException($"The sheets {Wording.AllOf(several.Select(sheet => Wording.Quote(sheet.Name)))} all look like device lists. Name the one that counts 'devices'."),
            };
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            problems.Add(new Place(name), failure is NotSupportedException ? failure.Message
                : $"This is not a workbook that can be read ({failure.Message.TrimEnd('.')}). Save it again as .xlsx with no password, or as CSV.");
            return null;
        }
    }

    private static IEnumerable<(string Name, List<Row> Rows)> Sheets(byte[] bytes, int mostRows)
    {
        // An entry yields no more than the length it declares, so this bounds what is unpacked.
        using (var zip = new ZipArchive(new MemoryStream(bytes)))
        {
            if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            {
                throw new NotSupportedException($"The workbook unpacks to more than the limit of {MostUnpackedMegabytes} MB. Copy the device list into a new workbook.");
            }
        }

        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
        do
        {
            if (reader.FieldCount > MostColumns)
            {
                throw new NotSupportedException($"The sheet {Wording.Quote(reader.Name)} is wider than the limit of {MostColumns} columns. Delete the columns to the right of the list.");
            }

            var rows = new List<Row>();
            for (var line = 1; reader.VisibleState == "visible" && rows.Count <= mostRows && reader.Read(); line++)
            {
                if (Enumerable.Range(0, reader.FieldCount).Any(column => !reader.IsDBNull(column)))
                {
                    rows.Add(new Row(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))]));
                }
            }

            yield return (reader.Name, rows);
        }
        while (reader.NextResult());
    }

    private static string Text(object? cell) => cell is double number
        ? number.ToString("0.###############", CultureInfo.InvariantCulture)
        : TextFile.Tidy(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "").Trim();
}
