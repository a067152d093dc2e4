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
        var inputs = devices
            .SelectMany(device => device.InputNames.Keys)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        using var csv = new CsvWriter(new StreamWriter(path), CultureInfo.InvariantCulture);
        WriteRow([
            "id",
            "model",
            "link",
            "address",
            "groups",
            "circuit",
            "drift",
            "user",
            "password",
            "name",
            .. inputs.Select(name => $"input.{name}"),
        ]);
        foreach (var device in devices)
        {
            WriteRow([
                device.Id,
                device.Profile.Model,
                device.Link.ToString(),
                device.Address,
                string.Join(' ', device.Groups),
                device.Circuit,
                Wording.Word(device.Drift),
                device.User,
                device.Password?.GetPlainText(),
                device.Name,
                .. inputs.Select(name => device.InputNames.TryGetValue(name, out var input) ? input.Text : null),
            ]);
        }

        void WriteRow(string?[] cells)
        {
            Array.ForEach(cells, csv.WriteField);
            csv.NextRecord();
        }
    }
}
