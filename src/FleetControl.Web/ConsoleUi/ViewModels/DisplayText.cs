using FleetControl.Domain.Devices;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>Small pieces of text that several pages write in the same way.</summary>
internal static class DisplayText
{
    public static string DeviceUrl(string id) => $"devices/{Uri.EscapeDataString(id)}";

    /// <summary>ARIA needs the word, where Blazor would write a bool as an attribute's presence.</summary>
    public static string AriaBool(bool value) => value ? "true" : "false";

    /// <summary>Null unless a value is missing that the device should have given.</summary>
    public static string? DescribeUnknown(DeviceStatus status, string name) =>
        status.UnknownReadings?.GetValueOrDefault(name) is { } reason ? $"unknown: {reason}" : null;

    /// <summary>How long ago a setting or reading was read. Empty if it never was.</summary>
    public static string AgeOf(DeviceStatus status, string name)
    {
        if (status.Observed.GetValueOrDefault(name) is not { } reading)
        {
            return "";
        }

        return $"{Durations.FormatAge(DateTimeOffset.UtcNow - reading.At)} ago";
    }
}
