using System.Globalization;
using System.Text;
using CsvHelper;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Backups;

/// <summary>Writes a device list as CSV without its passwords, or with those of another list.</summary>
internal static class DevicePasswords
{
    /// <summary>A password belongs to where it is sent, since a wrong one can lock a controller out.</summary>
    private static readonly string[] LoginColumns =
    [
        ColumnNames.Link,
        ColumnNames.Host,
        ColumnNames.Port,
        ColumnNames.Address,
        ColumnNames.User,
    ];

    public static byte[] Strip(DeviceTable list) => Write(list, row => FindReference(list, row));

    public static byte[] Merge(DeviceTable stripped, DeviceTable present)
    {
        var passwordsByLogin = present.Rows.ToLookup(
            row => LoginOf(present, row),
            row => present.Header.GetCell(row, ColumnNames.Password)
        );
        return Write(stripped, row => FindReference(stripped, row) ?? FindPresent(row));

        string? FindPresent(Row row) =>
            passwordsByLogin[LoginOf(stripped, row)].Distinct().ToList() is [var only] ? only : null;
    }

    private static string LoginOf(DeviceTable list, Row row) =>
        string.Join('\n', LoginColumns.Select(column => GetCell(list, row, column)));

    private static string? FindReference(DeviceTable list, Row row) =>
        list.Header.GetCell(row, ColumnNames.Password) is { } cell && Secrets.IsReference(cell) ? cell : null;

    /// <summary>A host beside a link is never checked, so it could be an address with a login in it.</summary>
    private static string? GetCell(DeviceTable list, Row row, string column)
    {
        var isUnusedHost = column == ColumnNames.Host && list.Header.GetCell(row, ColumnNames.Link) is not null;
        return isUnusedHost ? null : list.Header.GetCell(row, column);
    }

    private static byte[] Write(DeviceTable list, Func<Row, string?> getPassword)
    {
        var columns = ColumnNames
            .All.Where(column => list.Rows.Exists(row => CellOf(row, column) is not null))
            .Concat(list.Header.InputNames.Select(name => ColumnNames.InputPrefix + name))
            .ToList();
        if (list.Rows.Count == 0)
        {
            columns = [ColumnNames.Id, ColumnNames.Model, ColumnNames.Link];
        }

        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        WriteRow(csv, columns);
        foreach (var row in list.Rows)
        {
            WriteRow(csv, columns.Select(column => CellOf(row, column)));
        }

        csv.Flush();

        // Without the mark, Excel would not read it as UTF-8.
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];

        string? CellOf(Row row, string column) =>
            column == ColumnNames.Password ? getPassword(row) : Guard(GetCell(list, row, column));
    }

    private static string? Guard(string? cell) => cell is null ? null : FormulaGuard.Add(cell);

    private static void WriteRow(CsvWriter csv, IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell);
        }

        csv.NextRecord();
    }
}
