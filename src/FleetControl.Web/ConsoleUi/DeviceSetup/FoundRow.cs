using FleetControl.Application.Editing;
using FleetControl.Domain.Fleets;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>A device that a scan has found, with what is typed for it.</summary>
internal sealed class FoundRow
{
    public FoundRow(FoundDevice device, Fleet fleet)
    {
        Device = device;
        Name = device.Name;
        Model = device.Model;
        ListedAs = fleet.Devices.FirstOrDefault(listed => device.IsAt(listed.Link))?.Name;
        IsTaken = ListedAs is null;
    }

    public FoundDevice Device { get; }

    /// <summary>The name that the venue already has it under.</summary>
    public string? ListedAs { get; }

    public bool IsTaken { get; set; }

    public string Name { get; set; }

    public string Model { get; set; }

    public string User { get; set; } = "";

    public string Password { get; set; } = "";

    public string Note => ListedAs is null ? Device.Note : $"Already in the list as {ListedAs}.";

    public DeviceChange ToChange()
    {
        var cells = new Dictionary<string, string>
        {
            ["name"] = Name,
            ["model"] = Model,
            ["link"] = Device.Link,
            ["user"] = User,
            ["password"] = Password,
        };
        return new DeviceChange(Id: null, cells);
    }
}
