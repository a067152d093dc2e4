using System.Text.RegularExpressions;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>Takes out of a message about a row whatever it quotes of cells that may be a password.</summary>
internal static partial class CellMask
{
    private const string Stars = "***";

    /// <summary>A shorter text would be found in the message's own words.</summary>
    private const int MinUnquotedLength = 5;

    public static string Hide(string message, IEnumerable<string> cells)
    {
        foreach (var cell in cells.Where(cell => cell.Length > 0).OrderByDescending(cell => cell.Length))
        {
            message = message.Replace(Wording.Quote(cell), $"'{Stars}'", StringComparison.OrdinalIgnoreCase);
            if (cell.Length >= MinUnquotedLength)
            {
                message = message.Replace($" {cell}:", $" {Stars}:", StringComparison.Ordinal);
            }

            message = QuotePattern().Replace(message, quote => IsPartOf(cell, quote) ? $"'{Stars}'" : quote.Value);
        }

        return message;
    }

    /// <summary>
    /// The cells that a password would be in if the row has lost or gained a separator, those that are the password of
    /// any row, and links that read like a login.
    /// </summary>
    public static IEnumerable<string> FindSuspects(Row row, DeviceListHeader header, HashSet<string> passwords)
    {
        var suspects = row.Cells.Where(cell => passwords.Contains(cell) || LoginPattern().IsMatch(cell));
        if (header.FindIndex(ColumnNames.Password) is not { } index)
        {
            return suspects;
        }

        var shift = row.Cells.Length - header.Width;
        var first = Math.Max(0, Math.Min(index, index + shift));

        // A row that leaves off its last cells can have a password in two pieces, and still be no wider.
        var mayBeSplit = header.GetCell(row, ColumnNames.Password) is not null;
        var last = index + Math.Max(shift, mayBeSplit ? 1 : 0);
        return suspects.Concat(row.Cells.Take(last + 1).Skip(first));
    }

    private static bool IsPartOf(string cell, Match quote)
    {
        var quoted = quote.Groups["text"].Value.TrimEnd('.').Replace('-', ' ').Replace('_', ' ');
        var whole = Wording.Printable(cell).Replace('-', ' ').Replace('_', ' ');
        return quoted.Trim().Length > 0 && whole.Contains(quoted, StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"(?<=^|\s)'(?<text>.*?)'(?=$|[\s.,?])")]
    private static partial Regex QuotePattern();

    /// <summary>Such as <c>admin:secret</c>, or an address with words after it.</summary>
    [GeneratedRegex(@"^[A-Za-z]\w*:[^/]*[^\d\s/][^/]*$|\d\.\d+(:\d+)?[\s,;]+[^\s:]", RegexOptions.NonBacktracking)]
    private static partial Regex LoginPattern();
}
