using System.Globalization;
using CsvHelper;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Devices;

/// <summary>Writes a device list that reads back as the same devices.</summary>
internal static class DeviceListWriter
{
    public static void Write(string path, IReadOnlyList<DeviceSpec> devices)
    {
        var inputNames = devices
            .SelectMany(device => device.InputNames.Keys)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        using var csv = new CsvWriter(new StreamWriter(path), CultureInfo.InvariantCulture);
        WriteRow(csv, GetTitles(inputNames));
        foreach (var device in devices)
        {
            WriteRow(csv, GetCells(device, inputNames));
        }
    }

    private static string[] GetTitles(List<string> inputNames) =>
        [
            ColumnNames.Id,
            ColumnNames.Model,
            ColumnNames.Link,
            ColumnNames.Address,
            ColumnNames.Groups,
            ColumnNames.Circuit,
            ColumnNames.Drift,
            ColumnNames.User,
            ColumnNames.Password,
            ColumnNames.Name,
            .. inputNames.Select(name => ColumnNames.InputPrefix + name),
        ];

    private static string?[] GetCells(DeviceSpec device, List<string> inputNames) =>
        [
            device.Id,
            device.Profile.Model,
            device.Link.ToString(),
            device.Address,
            string.Join(", ", device.Rooms.Union(device.Phrases, StringComparer.OrdinalIgnoreCase)),
            device.Circuit,
            Wording.Word(device.Drift),
            device.User,
            device.Password?.GetPlainText(),
            device.Name,
            .. inputNames.Select(name => device.InputNames.TryGetValue(name, out var input) ? input.Text : null),
        ];

    private static void WriteRow(CsvWriter csv, IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell);
        }

        csv.NextRecord();
    }
}
