using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.Pages;

/// <summary>One device on the wall. It is worked out when the device changes, and not each time the wall is drawn.</summary>
internal sealed class Tile
{
    public Tile(DeviceSpec device, string group)
    {
        (Device, Group, Link) = (device, group, Parts.SharedFragments.DeviceLink(device.Id));

        // One delegate for good: a new one for each drawing would send every tile to the browser again.
        Toggle = () => IsSelected = !IsSelected;
    }

    public DeviceSpec Device { get; }

    public string Group { get; }

    public string Link { get; }

    public Action Toggle { get; }

    public bool IsSelected { get; set; }

    public DeviceSummaryState State { get; private set; }

    public string? Reason { get; private set; }

    public string Word { get; private set; } = "";

    public string Shape { get; private set; } = "";

    public string Detail { get; private set; } = "";

    public bool IsProblem => State < DeviceSummaryState.Held;

    public void Show(DeviceDto device)
    {
        (State, Reason) = device.Summarize();
        var power = device.Observed.GetValueOrDefault(Names.Power).Text;
        var isDark = device.Observed.GetValueOrDefault(Names.Shutter) == Value.Closed;
        Word = State switch
        {
            DeviceSummaryState.Ok => power is null or "on"
                ? isDark
                    ? "shuttered"
                    : "on"
                : power,
            DeviceSummaryState.Pending => power is "warming" or "cooling" ? power : "changing",
            _ => Wording.Word(State),
        };
        Shape = State == DeviceSummaryState.Ok && Word != "on" ? Word : Wording.Word(State);
        Detail = device.Observed.TryGetValue(Names.Input, out var input) ? $"input {input}" : "";
    }

    public bool Matches(string search) =>
        ((string[])[Device.Id, Device.Name, Device.Profile.Model, Device.Link.Line, Word, .. Device.Groups]).Any(text =>
            text.Contains(search.Trim(), StringComparison.OrdinalIgnoreCase)
        );
}
