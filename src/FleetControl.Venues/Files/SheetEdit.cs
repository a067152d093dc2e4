namespace FleetControl.Venues.Files;

/// <summary>Changes to the cells of a CSV file or a sheet. Cells are by column, from 0; rows by line, from 1.</summary>
internal sealed class SheetEdit
{
    public Dictionary<int, Dictionary<int, string>> Changed { get; } = [];

    public HashSet<int> Removed { get; } = [];

    /// <summary>Rows to put below the last one.</summary>
    public List<Dictionary<int, string>> Added { get; } = [];

    public bool IsEmpty => Changed.Count + Removed.Count + Added.Count == 0;

    public void Set(int line, int column, string text)
    {
        Changed.TryAdd(line, []);
        Changed[line][column] = text;
    }

    /// <summary>The cells that a reader should find after the edit, without empty ones at the end of a row.</summary>
    public IEnumerable<string[]> Predict(IEnumerable<Row> rows)
    {
        var kept = rows.Where(row => !Removed.Contains(row.Line))
            .Select(row => Overlay(row.Cells, Changed.GetValueOrDefault(row.Line) ?? []));
        return kept.Concat(Added.Select(cells => Overlay([], cells)));
    }

    private static string[] Overlay(string[] cells, Dictionary<int, string> changes)
    {
        var result = cells.ToList();
        foreach (var (column, text) in changes)
        {
            result.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - result.Count)));
            result[column] = text.Trim();
        }

        return [.. result.Take(result.FindLastIndex(cell => cell.Length > 0) + 1)];
    }
}
