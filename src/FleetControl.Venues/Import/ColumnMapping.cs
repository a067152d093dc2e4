using System.Collections.Immutable;
using System.Text.RegularExpressions;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Import;

/// <summary>Which field each column of a sheet is taken for: by its title, by what it holds, or as chosen.</summary>
internal sealed partial class ColumnMapping
{
    private const int MaxChainAddressLength = 3;
    private const int MaxTitleLength = 60;

    private readonly ImportSheet _sheet;
    private readonly string?[] _fields;

    /// <exception cref="InputException">A choice names no column, or no field.</exception>
    public ColumnMapping(ImportSheet sheet, ImmutableDictionary<string, string> choices)
    {
        _sheet = sheet;
        _fields = [.. sheet.Header.Cells.Select(Guess)];
        var chosenColumns = choices.Select(choice => Choose(choice.Key, choice.Value)).ToHashSet();
        KeepOneColumnPerField(chosenColumns);
    }

    /// <summary>Each column that has a title or holds anything.</summary>
    public ImmutableArray<ImportColumn> Describe() =>
        [
            .. Enumerable
                .Range(0, _fields.Length)
                .Where(column => _sheet.Header.Cells[column].Length > 0 || _sheet.FilledCells(column).Any())
                .Select(column => new ImportColumn(CellReference.NameColumn(column), TitleOf(column), _fields[column])),
        ];

    /// <summary>The link's column is one of IP addresses, by its title and by what it holds.</summary>
    public bool ExpectsAddresses()
    {
        var column = _fields.IndexOf(ColumnNames.Link);
        var isForNames = column < 0 || _sheet.Header.Cells[column].Contains("host", StringComparison.OrdinalIgnoreCase);
        return !isForNames && _sheet.FilledCells(column).Any(LinkPattern().IsMatch);
    }

    public bool Has(string field) => _fields.Contains(field);

    public bool IsUsed(int column) => _fields.ElementAtOrDefault(column) is not null;

    public string TitleOf(int column)
    {
        var title = Wording.Printable(_sheet.Header.Cells.ElementAtOrDefault(column) ?? "");
        return title.Length is 0 or > MaxTitleLength ? $"Column {CellReference.NameColumn(column)}" : title;
    }

    /// <summary>The filled cells of a row by field. Several columns of groups are joined.</summary>
    public Dictionary<string, string> Read(Row row)
    {
        var cells = new Dictionary<string, string>();
        foreach (var (field, cell) in _fields.Zip(row.Cells))
        {
            if (field is null || IsBlank(field, cell))
            {
                continue;
            }

            var text = field == ColumnNames.Password ? cell : FormulaGuard.Remove(cell);
            cells[field] = cells.TryGetValue(field, out var earlier) ? $"{earlier}, {text}" : text;
        }

        return cells;
    }

    private static bool IsBlank(string field, string cell)
    {
        var isWordForNothing = field != ColumnNames.Parity && NothingPattern().IsMatch(cell);
        return cell.Length == 0 || isWordForNothing;
    }

    [GeneratedRegex(@"^\(?(\p{Pd}+|\?+|n/a|n\.a\.|none|tb[acd]|dhcp|unknown)\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NothingPattern();

    [GeneratedRegex(@"^\d{1,3}(\.\d{1,3}){3}(:\d+)?$|^[a-z]+://|^COM\d|^/dev/", RegexOptions.IgnoreCase)]
    private static partial Regex LinkPattern();

    private string? Guess(string title, int column)
    {
        var field = ImportFields.FromTitle(title);
        var cells = _sheet.FilledCells(column).ToList();
        return field switch
        {
            ColumnNames.Address => GuessAddress(title, cells),
            ImportFields.Kind => GuessKind(cells),

            // Numbers that only count the rows change when the sheet is sorted.
            ColumnNames.Id when HasTitle(ColumnNames.Name) && cells.TrueForAll(IsNumber) => null,

            // "Connection" may say LAN or RS-232, and "Connection" or "Port" may say HDMI.
            ColumnNames.Link when ColumnNames.FromTitle(title) == ColumnNames.Link && HasOtherLinkTitle(column) =>
                cells.Exists(LinkPattern().IsMatch) ? field : null,
            ColumnNames.Port => cells.Count == 0 || cells.Exists(IsPort) ? field : null,
            _ => field,
        };
    }

    private static bool IsNumber(string cell) => cell.All(char.IsAsciiDigit);

    private static bool IsPort(string cell) => IsNumber(cell) || SerialLinkParser.IsPortName(cell);

    private static string? GuessAddress(string title, List<string> cells)
    {
        if (cells.Exists(LinkPattern().IsMatch))
        {
            return ColumnNames.Link;
        }

        if (cells.TrueForAll(cell => cell.Length <= MaxChainAddressLength && !cell.StartsWith('P')))
        {
            return ColumnNames.Address;
        }

        return title.EndsWith("id", StringComparison.OrdinalIgnoreCase) ? ColumnNames.Id : null;
    }

    private string? GuessKind(List<string> cells)
    {
        if (cells.Exists(ModelSpellings.MayTakePjLink))
        {
            return ImportFields.Kind;
        }

        return HasTitle(ColumnNames.Model) ? null : ColumnNames.Model;
    }

    private bool HasTitle(string field) => _sheet.Header.Cells.Select(ImportFields.FromTitle).Contains(field);

    private bool HasOtherLinkTitle(int column) =>
        _sheet
            .Header.Cells.Where((_, index) => index != column)
            .Select(ImportFields.FromTitle)
            .Contains(ColumnNames.Link);

    private int Choose(string letterOrTitle, string field)
    {
        var columns = Enumerable.Range(0, _fields.Length).ToList();
        var column = columns.FindIndex(index => CellReference.NameColumn(index) == letterOrTitle);
        if (column < 0)
        {
            column = columns.FindIndex(index =>
                TitleOf(index).Equals(letterOrTitle, StringComparison.OrdinalIgnoreCase)
            );
        }

        if (column < 0)
        {
            throw InputException.NotFound("column", letterOrTitle, columns.Select(TitleOf));
        }

        _fields[column] = field.Length == 0 ? null : ReadField(field);
        return column;
    }

    private static string ReadField(string text) =>
        ImportFields.FromTitle(text) ?? throw InputException.NotFound("field", text, ImportFields.All);

    private void KeepOneColumnPerField(HashSet<int> chosenColumns)
    {
        var rivals = Enumerable
            .Range(0, _fields.Length)
            .Where(column => _fields[column] is not (null or ColumnNames.Groups))
            .OrderByDescending(chosenColumns.Contains)
            .ThenByDescending(column => _sheet.FilledCells(column).Any())
            .ThenBy(column => ImportFields.RankOf(_sheet.Header.Cells[column], _fields[column]!))
            .ToLookup(column => _fields[column]);
        foreach (var column in rivals.SelectMany(columns => columns.Skip(1)))
        {
            _fields[column] = null;
        }
    }
}
