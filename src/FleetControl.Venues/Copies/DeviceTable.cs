using FleetControl.Domain.Text;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Copies;

/// <summary>The rows of a device list, as far as they can be read, and unchecked.</summary>
/// <param name="IsPasswordAmbiguous">More than one column could be the password's.</param>
internal sealed record DeviceTable(DeviceListHeader Header, List<Row> Rows, bool IsPasswordAmbiguous)
{
    public const int MaxRows = 250_000;

    public required Row HeaderRow { get; init; }

    /// <summary>Every row that holds anything, with titles and comments.</summary>
    public required List<Row> AllRows { get; init; }

    /// <returns>Null if there is no header.</returns>
    public static DeviceTable? Read(string path) =>
        TextFile.ReadBytes(path, new SourceLocation(path), new Problems()) is { } bytes ? Read(bytes, path) : null;

    /// <returns>Null if there is no header.</returns>
    public static DeviceTable? Read(byte[] bytes, string path)
    {
        var rows = ReadRows(bytes, path).Where(row => row.Cells.Any(cell => cell.Length > 0)).Take(MaxRows).ToList();
        var headerRow = rows.Take(CsvFile.MaxHeaderSearchRows).MaxBy(ColumnNames.CountKnown);
        if (headerRow is null || !ColumnNames.IsHeader(headerRow))
        {
            return null;
        }

        var headerProblems = new Problems();
        var header = DeviceListHeader.Read(headerRow, path, headerProblems);
        var passwordColumns = headerRow.Cells.Count(title => ColumnNames.FromTitle(title) == ColumnNames.Password);
        var deviceRows = rows.FindAll(row =>
            row.Line > headerRow.Line && !header.IsComment(row) && !row.Cells.SequenceEqual(headerRow.Cells)
        );
        return new DeviceTable(header, deviceRows, passwordColumns > 1 && headerProblems.Count > 0)
        {
            HeaderRow = headerRow,
            AllRows = rows,
        };
    }

    private static IEnumerable<Row> ReadRows(byte[] bytes, string path)
    {
        var ignored = new Problems();
        var location = new SourceLocation(path);
        if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            var text = TextFile.Decode(bytes, location, ignored) ?? "";
            return CsvFile.ReadRows(text, path, ColumnNames.CountKnown, ignored);
        }

        return Workbook.ReadRows(bytes, path, ColumnNames.IsHeader, MaxRows, ignored) ?? [];
    }
}
