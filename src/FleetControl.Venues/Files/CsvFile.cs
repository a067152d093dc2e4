using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>Reads separated values whatever the separator, which is the one that makes a header row appear.</summary>
internal static class CsvFile
{
    /// <summary>The header is looked for in this many rows.</summary>
    public const int MaxHeaderSearchRows = 50;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <summary>Parses, and reports problems, only as far as the rows are enumerated.</summary>
    /// <param name="countKnownColumns">How many known column names a row holds.</param>
    public static IEnumerable<Row> ReadRows(
        string text,
        string fileName,
        Func<Row, int> countKnownColumns,
        Problems problems
    ) => Parse(text, FindSeparator(text, fileName, countKnownColumns), fileName, problems);

    public static string FindSeparator(string text, string fileName, Func<Row, int> countKnownColumns) =>
        FindDeclaredSeparator(text) ?? GuessSeparator(text, fileName, countKnownColumns);

    /// <summary>Excel's way to name the separator is a first line such as <c>sep=;</c>.</summary>
    private static string? FindDeclaredSeparator(string text)
    {
        var start = text.AsSpan().TrimStart('"');
        if (start is not ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator, ..])
        {
            return null;
        }

        return separator is '"' or '\n' or ' ' ? null : separator.ToString();
    }

    private static string GuessSeparator(string text, string fileName, Func<Row, int> countKnownColumns)
    {
        return Separators.MaxBy(CountColumnsOfBestHeader)!;

        int CountColumnsOfBestHeader(string separator)
        {
            var ignoredProblems = new Problems();
            var firstRows = Parse(text, separator, fileName, ignoredProblems).Take(MaxHeaderSearchRows);
            return firstRows.Select(countKnownColumns).DefaultIfEmpty().Max();
        }
    }

    private static IEnumerable<Row> Parse(string text, string separator, string fileName, Problems problems)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A stray quote, as in 12" screen, is text.
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        var line = 1;
        while (parser.Read())
        {
            if (HasUnclosedQuote(parser.RawRecord))
            {
                problems.Add(
                    new SourceLocation(fileName, line),
                    "A quote is opened on this line and never closed, so the rows below it would be lost. "
                        + "Close it or remove it."
                );
                yield break;
            }

            yield return new Row(line, [.. parser.Record!.Select(cell => cell.Trim())]);
            line = parser.RawRow + 1;
        }
    }

    private static bool HasUnclosedQuote(ReadOnlySpan<char> rawRecord)
    {
        var record = rawRecord.TrimEnd('\n');
        var spansLines = record.Contains('\n');
        return spansLines && int.IsOddInteger(record.Count('"'));
    }
}
