using System.Text.RegularExpressions;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Devices;

/// <summary>Reads the fields of a form or a request as the cells of a row, under any title of their columns.</summary>
internal static partial class DeviceFields
{
    private const int MaxFields = 64;

    /// <exception cref="InputException">A field is no column, or is given twice.</exception>
    public static Dictionary<string, string> Read(IReadOnlyDictionary<string, string> fields)
    {
        if (fields.Count > MaxFields)
        {
            throw new InputException($"A device has at most {MaxFields} fields.");
        }

        var cells = new Dictionary<string, string>();
        foreach (var (title, text) in fields)
        {
            var column = ReadColumn(title);
            if (!cells.TryAdd(column, column == ColumnNames.Password ? text : SheetEditBuilder.Clean(text)))
            {
                throw new InputException($"The {column} is given twice. Keep one.");
            }
        }

        if (cells.GetValueOrDefault(ColumnNames.Mac) is { Length: > 0 } mac && WakeAddress.Parse(mac) is null)
        {
            throw new InputException($"The mac is no MAC address. {WakeAddress.Advice}");
        }

        var link = LinkText.Join(column => cells.GetValueOrDefault(column) is { Length: > 0 } cell ? cell : null);
        cells = cells.Where(cell => !LinkText.Parts.Contains(cell.Key)).ToDictionary();
        cells[ColumnNames.Link] = link;
        return cells;
    }

    private static string ReadColumn(string title)
    {
        if (ColumnNames.FromTitle(title) is { } column && ColumnPattern().IsMatch(column))
        {
            return column;
        }

        var advice = Wording.Suggest(title, ColumnNames.All.Append($"{ColumnNames.InputPrefix}NAME"));
        throw new InputException($"A device has no {Wording.Quote(title)}. {advice}");
    }

    [GeneratedRegex(@"^[a-z]+(\.\w[\w .-]{0,63})?\z")]
    private static partial Regex ColumnPattern();
}
