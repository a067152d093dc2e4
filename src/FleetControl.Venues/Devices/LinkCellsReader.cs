using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>Puts a device's link together from the cells link, host, port, baud and parity of its row.</summary>
internal readonly struct LinkCellsReader(Row row, DeviceListHeader header, SourceLocation location, Problems problems)
{
    private static readonly string[] SerialOptionColumns = [ColumnNames.Baud, ColumnNames.Parity];

    /// <returns>Null if a problem has been reported.</returns>
    public LinkAddress? Read(Profile profile)
    {
        var portCell = header.GetCell(row, ColumnNames.Port);
        var linkOrHost = header.GetCell(row, ColumnNames.Link) ?? header.GetCell(row, ColumnNames.Host);
        if (linkOrHost is not null)
        {
            return ParseWithSerialOptions(linkOrHost, portCell, profile);
        }

        // With no host, the port is the whole link, as COM3 is.
        if (portCell is not null)
        {
            return ParseWithSerialOptions(portCell, port: null, profile);
        }

        problems.Add(location, DeviceRowReader.DescribeEmptyCell(ColumnNames.Link));
        return null;
    }

    /// <summary>
    /// The columns baud and parity describe a local port. A serial server keeps its own settings, so there they are
    /// only notes.
    /// </summary>
    private LinkAddress? ParseWithSerialOptions(string text, string? port, Profile profile)
    {
        var link = Parse(text, port, profile);
        if (link is not LinkAddress.Serial)
        {
            return link;
        }

        var textWithOptions = AppendSerialOptions(text);
        return textWithOptions == text ? link : Parse(textWithOptions, port, profile);
    }

    private LinkAddress? Parse(string text, string? port, Profile profile)
    {
        if (!LinkAddressParser.TryParse(text, port, profile, out var link, out var problem))
        {
            problems.Add(location, problem);
        }

        return link;
    }

    private string AppendSerialOptions(string text)
    {
        foreach (var column in SerialOptionColumns)
        {
            if (header.GetCell(row, column) is not { } value)
            {
                continue;
            }

            var option = $"{column}={value}";
            var isAlsoInLink = text.Contains($"{column}=", StringComparison.OrdinalIgnoreCase);
            if (isAlsoInLink && !text.Contains(option, StringComparison.OrdinalIgnoreCase))
            {
                problems.Add(location, $"The link and the column {column} say different things. Keep one.");
            }

            var separator = text.Contains('?', StringComparison.Ordinal) ? "&" : "?";
            text += separator + option;
        }

        return text;
    }
}
