using System.Runtime.CompilerServices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Devices;

/// <summary>Joins a row of the device list with the names that the device itself has given.</summary>
internal static class DeviceLabels
{
    /// <summary>Every drawing of the wall asks for every device, and a reading seldom changes.</summary>
    private static readonly ConditionalWeakTable<string, ImmutableDictionary<Value, string>> LabelsByReading = [];

    public static DeviceSpec WithLabelsOf(this DeviceSpec device, DeviceStatus status)
    {
        if (status[LabelsReading.Name] is not { } reading || device.Profile.FindSetting(Names.Input) is not { } input)
        {
            return device;
        }

        return device with
        {
            InputLabels = LabelsByReading.GetValue(reading.Text, _ => LabelsReading.Parse(reading, input)),
        };
    }
}
