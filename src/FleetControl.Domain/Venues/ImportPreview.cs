using System.Collections.Immutable;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Venues;

/// <summary>A spreadsheet to import, and what its owner has chosen in place of the guesses.</summary>
internal sealed record ImportRequest(string FileName, byte[] Bytes)
{
    /// <summary>Null for the sheet that lists the most devices.</summary>
    public string? Sheet { get; init; }

    /// <summary>What a column holds, by its letter or its title. An empty text leaves it out.</summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    public ImmutableHashSet<int> SkippedLines { get; init; } = [];
}

/// <summary>What an import does with one row.</summary>
internal enum ImportAction
{
    Add,
    Update,
    Unchanged,
    Skip,

    /// <summary>It has a problem, and holds up the import until it is mended or left out.</summary>
    Problem,
}

/// <summary>One column of a sheet.</summary>
/// <param name="Field">What it is taken for. Null if it is left out.</param>
internal sealed record ImportColumn(string Letter, string Title, string? Field);

/// <summary>One row of a sheet, as it would be in the device list. It never holds a password.</summary>
internal sealed record ImportRow(int Line, ImportAction Action, ImmutableArray<string> Notes)
{
    public string? Id { get; init; }

    public string? Name { get; init; }

    public string? Model { get; init; }

    public string? Link { get; init; }

    public string? Groups { get; init; }
}

/// <summary>What an import would do. Its properties are the JSON of <c>fleetctl import</c>.</summary>
/// <param name="Sheet">Null for a CSV file.</param>
/// <param name="Sheets">All that look like a list of devices.</param>
internal sealed record ImportPreview(
    string? Sheet,
    ImmutableArray<string> Sheets,
    ImmutableArray<ImportColumn> Columns,
    ImmutableArray<ImportRow> Rows,
    ImmutableArray<string> Notes,
    ImmutableArray<Problem> Problems
)
{
    public IReadOnlyList<string> LeftOut =>
        [.. Columns.Where(column => column.Field is null).Select(column => column.Title)];

    public int Added => Count(ImportAction.Add);

    public int Updated => Count(ImportAction.Update);

    public int Unchanged => Count(ImportAction.Unchanged);

    public int Skipped => Count(ImportAction.Skip);

    public string Summary => $"{Added} new, {Updated} updated, {Unchanged} unchanged, {Skipped} left out";

    private int Count(ImportAction action) => Rows.Count(row => row.Action == action);
}
