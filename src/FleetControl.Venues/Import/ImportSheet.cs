using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Import;

/// <summary>The table to import, found in a CSV file or a workbook whatever the file is called.</summary>
/// <param name="Name">Null for a CSV file.</param>
/// <param name="Rows">Those below the header that hold anything.</param>
internal sealed record ImportSheet(string? Name, Row Header, List<Row> Rows)
{
    private const int MaxRows = 20_000;
    private const int MaxColumns = 512;

    /// <summary>The names of all sheets that look like a list of devices.</summary>
    public IReadOnlyList<string> AllNames { get; init; } = [];

    /// <exception cref="InputException">The file holds no such table.</exception>
    public static ImportSheet Read(ImportRequest request)
    {
        var sheets = InputException.ThrowIfProblems(problems => ReadSheets(request, problems));
        if (sheets.Count == 0)
        {
            throw Refuse(
                request,
                "No row of titles was found. Put one above the devices, such as Name, Model, IP Address and Location."
            );
        }

        var sheet = Choose(sheets, request);
        if (sheet.Rows.Count > MaxRows || sheet.Header.Cells.Length > MaxColumns)
        {
            throw Refuse(request, $"The sheet is past the limit of {MaxRows} rows and {MaxColumns} columns. Split it.");
        }

        return sheet with
        {
            AllNames = [.. sheets.Select(other => other.Name).OfType<string>()],
        };
    }

    public IEnumerable<string> FilledCells(int column) =>
        Rows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0);

    private static InputException Refuse(ImportRequest request, string message) =>
        new([new Problem(new SourceLocation(request.FileName), message)]);

    private static List<ImportSheet> ReadSheets(ImportRequest request, Problems problems)
    {
        const int RowsToRead = MaxRows + CsvFile.MaxHeaderSearchRows + 1;
        if (request.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw Refuse(request, "This is an old .xls workbook, or has a password. Save it as .xlsx with none.");
        }

        if (request.Bytes is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            var sheets = Workbook.ReadSheets(
                request.Bytes,
                request.FileName,
                ImportFields.IsHeader,
                RowsToRead,
                problems
            );
            return [.. (sheets ?? []).Select(sheet => FindTable(sheet.Name, sheet.Rows)).OfType<ImportSheet>()];
        }

        var text = TextFile.Decode(request.Bytes, new SourceLocation(request.FileName), problems) ?? "";
        var rows = CsvFile
            .ReadRows(text, request.FileName, ImportFields.CountKnown, problems)
            .Where(row => row.Cells.Any(cell => cell.Length > 0));
        return FindTable(name: null, [.. rows.Take(RowsToRead)]) is { } table ? [table] : [];
    }

    private static ImportSheet? FindTable(string? name, List<Row> rows)
    {
        var header = rows.Take(CsvFile.MaxHeaderSearchRows).MaxBy(ImportFields.CountKnown);
        if (header is null || !ImportFields.IsHeader(header))
        {
            return null;
        }

        var below = rows.FindAll(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells));
        return new ImportSheet(name, header, below);
    }

    private static ImportSheet Choose(List<ImportSheet> sheets, ImportRequest request)
    {
        if (request.Sheet is { } wanted)
        {
            var names = sheets.Select(sheet => sheet.Name).OfType<string>();
            return sheets.Find(sheet => sheet.IsNamed(wanted))
                ?? throw Refuse(
                    request,
                    $"No sheet {Wording.Quote(wanted)} lists devices. {Wording.Suggest(wanted, names)}"
                );
        }

        return sheets
            .OrderByDescending(sheet => sheet.Header.Cells.Any(IsLinkTitle))
            .ThenByDescending(sheet => sheet.IsNamed("devices") || sheet.IsNamed("projectors"))
            .ThenByDescending(sheet => sheet.Header.Cells.Any(IsModelTitle))
            .ThenByDescending(sheet => sheet.Rows.Count)
            .First();
    }

    private static bool IsLinkTitle(string title) => ImportFields.FromTitle(title) == Devices.ColumnNames.Link;

    private static bool IsModelTitle(string title) => ImportFields.FromTitle(title) == Devices.ColumnNames.Model;

    private bool IsNamed(string name) => name.Trim().Equals(Name?.Trim(), StringComparison.OrdinalIgnoreCase);
}
