using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using FleetControl.Domain;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>CSV that is safe to open: numbers stay numbers, and no text can be taken for a formula.</summary>
internal static partial class Spreadsheet
{
    public const string ContentType = "text/csv; charset=utf-8";

    /// <summary>Without it, Excel takes a file for the machine's own code page.</summary>
    public const string ByteOrderMark = "\uFEFF";

    public static string Of(string[] titles, IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var row in rows.Prepend(titles))
        {
            foreach (var cell in row.Select(FormatCell))
            {
                var needsQuotes = cell.AsSpan().ContainsAny(",;\"") || cell != cell.Trim();
                csv.WriteField(cell, needsQuotes);
            }

            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string FormatCell(object? value) =>
        value switch
        {
            Value { Number: not null } number => number.Text,
            DateTimeOffset moment => moment.ToString("yyyy-MM-dd HH:mm:sszzz", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => FormulaStart().Replace(Wording.Printable(value?.ToString() ?? ""), "'"),
        };

    /// <summary>
    /// Where the list separator is a semicolon, a cell begins after each one, whatever quotes stand in the middle of
    /// the line.
    /// </summary>
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[=+\-@])""")]
    private static partial Regex FormulaStart();
}
