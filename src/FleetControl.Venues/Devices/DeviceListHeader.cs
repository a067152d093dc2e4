using Fastenshtein;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>The header of a device list: which cell of a row is which.</summary>
internal sealed class Columns
{
    private const string InputPrefix = "input.";

    private static readonly Dictionary<string, string[]> Spellings = new()
    {
        ["id"] = ["id", "deviceid"],
        ["model"] = ["model", "devicemodel", "modelname", "profile"],
        ["link"] = ["link", "connection"],
        ["host"] = ["host", "hostname", "ip", "ipaddress", "ipaddr", "iphost", "hostip"],
        ["port"] = ["port", "tcpport", "ipport", "comport", "serialport"],
        ["baud"] = ["baud", "baudrate"],
        ["parity"] = ["parity"],
        ["address"] = ["address", "addr", "unitid", "projectorid"],
        ["groups"] = ["groups", "group", "tags"],
        ["circuit"] = ["circuit"],
        ["user"] = ["user", "username", "login"],
        ["password"] = ["password", "pass", "pwd"],
        ["name"] = ["name", "devicename", "label"],
        ["drift"] = ["drift"],
        ["skip"] = ["skip", "skipqueries"],
    };

    private static readonly Dictionary<string, string> Meanings = Spellings
        .SelectMany(column => column.Value, (column, spelling) => (spelling, column.Key))
        .ToDictionary();

    /// <summary>What a spreadsheet exports for a formula that has failed.</summary>
    private static readonly string[] Errors = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];

    private readonly Dictionary<string, int> _indexes = [];

    public Columns(Row header, string file, Problems problems)
    {
        Width = header.Cells.Length;
        var place = new SourceLocation(file, header.Line);
        foreach (var (index, title) in header.Cells.Index())
        {
            // A column under its proper name wins over one that merely could mean the same.
            if (
                MeaningOf(title) is not { } column
                || (
                    column != "host"
                    && Plain(title) != Plain(column)
                    && header.Cells.Any(other => Plain(other) == Plain(column))
                )
            )
            {
                continue;
            }

            if (
                !_indexes.TryAdd(column, index)
                && !(column == "host" && header.Cells.Any(other => MeaningOf(other) == "link"))
            )
            {
                problems.Add(
                    place,
                    $"The columns {Wording.Quote(header.Cells[_indexes[column]])} and {Wording.Quote(title)} both mean {column}. Remove or rename one."
                );
            }
        }

        var misspelt = header
            .Cells.Where(title => MeaningOf(title) is null)
            .Select(title => (Title: title, Meant: NearMiss(title)))
            .Where(miss => miss.Meant is not null)
            .ToList();
        foreach (var (title, meant) in misspelt)
        {
            problems.Add(
                place,
                $"The column {Wording.Quote(title)} would be ignored. Did you mean '{meant}'? If not, give it a name that is less alike."
            );
        }

        var missing = ((string[])["id", "model", "link"])
            .Where(column => !Has(column) && !(column == "link" && (Has("host") || Has("port"))))
            .ToList();
        foreach (var column in missing.Where(column => !misspelt.Exists(miss => miss.Meant == column)))
        {
            var hint =
                column == "link" && Has("address")
                    ? " 'address' is a device's number on a daisy chain; if it holds IP addresses, rename it to 'link'."
                    : "";
            problems.Add(place, $"The column '{column}' is missing. A device list needs id, model and link.{hint}");
        }

        IsComplete = missing.Count == 0;
    }

    public int Width { get; }

    public bool IsComplete { get; }

    public IEnumerable<string> InputNames =>
        _indexes
            .Keys.Where(column => column.StartsWith(InputPrefix, StringComparison.Ordinal))
            .Select(column => column[InputPrefix.Length..]);

    public static int Score(Row row) => row.Cells.Select(MeaningOf).OfType<string>().Distinct().Count();

    /// <returns>Null for an empty cell, and for a column that is not there.</returns>
    public string? Cell(Row row, string column) =>
        _indexes.TryGetValue(column, out var index) && index < row.Cells.Length && row.Cells[index].Length > 0
            ? row.Cells[index]
            : null;

    public string? Input(Row row, string name) => Cell(row, InputPrefix + name);

    public IEnumerable<string> Failed(Row row) =>
        row.Cells.Any(cell => cell.StartsWith('#'))
            ? _indexes.Keys.Where(column => Errors.Contains(Cell(row, column)!))
            : [];

    /// <summary>In a first column that is not the id, <c>#</c> also begins an asset number or a name such as <c>#1 Left</c>.</summary>
    public bool IsComment(Row row) =>
        row.Cells[0] is ['#', .. var rest]
        && !Errors.Contains(row.Cells[0])
        && (
            _indexes.GetValueOrDefault("id") == 0
            || Cell(row, "id") is null
            || Cell(row, "model") is null
            || !rest.Split(' ')[0].Any(char.IsAsciiDigit)
        );

    private static string Plain(string title) => string.Concat(title.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string? MeaningOf(string title) =>
        title.StartsWith(InputPrefix, StringComparison.OrdinalIgnoreCase)
            ? InputPrefix + title[InputPrefix.Length..].Trim().ToLowerInvariant()
            : Meanings.GetValueOrDefault(Plain(title));

    private bool Has(string column) => _indexes.ContainsKey(column);

    /// <summary>Short names are left out: an extra column 'cost' or 'date' is no slip for 'host' or 'name'.</summary>
    private string? NearMiss(string title) =>
        Plain(title) is { Length: >= 4 and <= 12 } plain
            ? Spellings.Keys.FirstOrDefault(column =>
                !Has(column)
                && (column.Length > 4 || column == "link")
                && (Levenshtein.Distance(plain, column) == 1 || plain.Order().SequenceEqual(column.Order()))
                && !(column == "link" && Has("host"))
            )
            : null;
}
