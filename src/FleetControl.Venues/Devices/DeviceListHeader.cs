using Fastenshtein;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>The header of a device list: which cell of a row is which.</summary>
internal sealed class DeviceListHeader
{
    // Only titles of these lengths are taken for misspellings.
    private const int MinMisspeltLength = 4;
    private const int MaxMisspeltLength = 12;

    private const int MaxShortColumnLength = 4;

    private static readonly string[] RequiredColumns = [ColumnNames.Id, ColumnNames.Model, ColumnNames.Link];

    private readonly Dictionary<string, int> _indexesByColumn = [];
    private readonly string[] _titles;

    private DeviceListHeader(string[] titles) => _titles = titles;

    public int Width => _titles.Length;

    public IEnumerable<string> Columns => _indexesByColumn.Keys;

    public bool HasRequiredColumns => !RequiredColumns.Any(IsMissing);

    public IEnumerable<string> InputNames =>
        _indexesByColumn
            .Keys.Where(column => column.StartsWith(ColumnNames.InputPrefix, StringComparison.Ordinal))
            .Select(column => column[ColumnNames.InputPrefix.Length..]);

    public static DeviceListHeader Read(Row row, string fileName, Problems problems)
    {
        var header = new DeviceListHeader(row.Cells);
        var location = new SourceLocation(fileName, row.Line);
        header.IndexColumns(location, problems);
        var misspeltColumns = header.ReportMisspeltColumns(location, problems);
        header.ReportMissingColumns(misspeltColumns, location, problems);
        return header;
    }

    /// <returns>Null for an empty cell, and for a column that is not there.</returns>
    public string? GetCell(Row row, string column)
    {
        if (!_indexesByColumn.TryGetValue(column, out var index) || index >= row.Cells.Length)
        {
            return null;
        }

        var cell = row.Cells[index];
        if (cell.Length == 0)
        {
            return null;
        }

        // An apostrophe may be part of a password.
        return column == ColumnNames.Password ? cell : FormulaGuard.Remove(cell);
    }

    public int? FindIndex(string column) => _indexesByColumn.TryGetValue(column, out var index) ? index : null;

    public string? FindColumnWithFormulaError(Row row)
    {
        var mayHaveError = row.Cells.Any(cell => cell.StartsWith('#'));
        if (!mayHaveError)
        {
            return null;
        }

        var vitalColumns = _indexesByColumn.Keys.Where(column => column != ColumnNames.Mac);
        return vitalColumns.FirstOrDefault(column => ErrorCells.IsError(GetCell(row, column)));
    }

    public bool IsComment(Row row)
    {
        var firstCell = row.Cells[0];
        if (!firstCell.StartsWith('#') || ErrorCells.IsError(firstCell))
        {
            return false;
        }

        var isIdFirst = _indexesByColumn.GetValueOrDefault(ColumnNames.Id) == 0;
        if (isIdFirst)
        {
            return true;
        }

        // In a first column that is not the id, # also begins an asset number or a name such as "#1 Left".
        var hasIdAndModel = GetCell(row, ColumnNames.Id) is not null && GetCell(row, ColumnNames.Model) is not null;
        var firstWord = firstCell.Split(' ')[0];
        var isNumberedDevice = hasIdAndModel && firstWord.Any(char.IsAsciiDigit);
        return !isNumberedDevice;
    }

    /// <summary>
    /// A column under its proper name wins over one that merely could mean the same. Not so for the host: between
    /// 'host' and 'ip' there is no telling.
    /// </summary>
    private static bool YieldsToProperName(string title, string column, HashSet<string> normalizedTitles)
    {
        var properName = ColumnNames.Normalize(column);
        if (column == ColumnNames.Host || ColumnNames.Normalize(title) == properName)
        {
            return false;
        }

        return normalizedTitles.Contains(properName);
    }

    private bool Has(string column) => _indexesByColumn.ContainsKey(column);

    /// <summary>A host or a port column can stand in for the link.</summary>
    private bool IsMissing(string column)
    {
        var hasStandIn = column == ColumnNames.Link && (Has(ColumnNames.Host) || Has(ColumnNames.Port));
        return !Has(column) && !hasStandIn;
    }

    private void IndexColumns(SourceLocation location, Problems problems)
    {
        var hasLinkTitle = _titles.Any(title => ColumnNames.FromTitle(title) == ColumnNames.Link);
        var normalizedTitles = _titles.Select(ColumnNames.Normalize).ToHashSet();
        foreach (var (index, title) in _titles.Index())
        {
            if (ColumnNames.FromTitle(title) is not { } column || YieldsToProperName(title, column, normalizedTitles))
            {
                continue;
            }

            if (!_indexesByColumn.TryGetValue(column, out var earlierIndex))
            {
                _indexesByColumn.Add(column, index);
                continue;
            }

            // Beside a link column, several host columns do no harm. Of several MAC addresses the first counts.
            var isHarmless = (column == ColumnNames.Host && hasLinkTitle) || column == ColumnNames.Mac;
            if (!isHarmless)
            {
                problems.Add(
                    location,
                    $"The columns {Wording.Quote(_titles[earlierIndex])} and {Wording.Quote(title)} "
                        + $"both mean {column}. Remove or rename one."
                );
            }
        }
    }

    /// <returns>The columns that the misspelt titles were meant to be.</returns>
    private List<string> ReportMisspeltColumns(SourceLocation location, Problems problems)
    {
        var misspeltColumns = new List<string>();
        foreach (var title in _titles)
        {
            if (ColumnNames.FromTitle(title) is null && FindIntendedColumn(title) is { } column)
            {
                misspeltColumns.Add(column);
                problems.Add(
                    location,
                    $"The column {Wording.Quote(title)} would be ignored. Did you mean '{column}'? "
                        + "If not, give it a name that is less alike."
                );
            }
        }

        return misspeltColumns;
    }

    private void ReportMissingColumns(List<string> misspeltColumns, SourceLocation location, Problems problems)
    {
        foreach (var column in RequiredColumns)
        {
            if (!IsMissing(column) || misspeltColumns.Contains(column))
            {
                continue;
            }

            var message = $"The column '{column}' is missing. A device list needs id, model and link.";
            if (column == ColumnNames.Link && Has(ColumnNames.Address))
            {
                message +=
                    " 'address' is a device's number on a daisy chain; if it holds IP addresses, rename it to 'link'.";
            }

            problems.Add(location, message);
        }
    }

    private string? FindIntendedColumn(string title)
    {
        var normalized = ColumnNames.Normalize(title);
        if (normalized.Length is < MinMisspeltLength or > MaxMisspeltLength)
        {
            return null;
        }

        foreach (var column in ColumnNames.All.Where(MayBeMisspelt))
        {
            var isOneEditAway = Levenshtein.Distance(normalized, column) == 1;
            var hasSameLetters = normalized.Order().SequenceEqual(column.Order());
            if (isOneEditAway || hasSameLetters)
            {
                return column;
            }
        }

        return null;
    }

    private bool MayBeMisspelt(string column)
    {
        if (Has(column))
        {
            return false;
        }

        if (column == ColumnNames.Link)
        {
            return !Has(ColumnNames.Host);
        }

        // Short names are left out: an extra column 'cost' or 'date' is no slip for 'host' or 'name'.
        return column.Length > MaxShortColumnLength;
    }
}
