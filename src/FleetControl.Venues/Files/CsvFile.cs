using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

internal sealed record Row(int Line, string[] Cells);

/// <summary>Reads separated values whatever the separator, which is the one that makes a header row appear.</summary>
internal static class CsvFile
{
    public const int MostRowsAboveHeader = 50;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <param name="headerScore">How many known column names a row holds.</param>
    public static IEnumerable<Row> Rows(string text, string name, Func<Row, int> headerScore, Problems problems)
    {
        var declared = text.AsSpan().TrimStart('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator and not ('"' or '\n' or ' '), ..]
            ? separator.ToString()
            : null;
        var delimiter = declared
            ?? Separators.MaxBy(candidate =>
                Parse(text, candidate, name, new Problems())
                    .Take(MostRowsAboveHeader)
                    .Select(headerScore)
                    .DefaultIfEmpty()
                    .Max()
            )!;
        return Parse(text, delimiter, name, problems);
    }

    private static IEnumerable<Row> Parse(string text, string delimiter, string name, Problems problems)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A stray quote, as in 12" screen, is text.
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var raw = parser.RawRecord.AsSpan().TrimEnd('\n');
            if (raw.Contains('\n') && raw.Count('"') % 2 == 1)
            {
                problems.Add(
                    new SourceLocation(name, line),
                    "A quote is opened on this line and never closed, so the rows below it would be lost. Close it or remove it."
                );
                yield break;
            }

            yield return new Row(line, [.. parser.Record!.Select(cell => cell.Trim())]);
        }
    }
}
