using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.DigitalView;

/// <summary>A board's values. It keeps red, green and blue levels for each colour temperature.</summary>
internal sealed class BoardValues(DeviceFaults faults) : SimulatedValues(BoardCommands.Menu, faults)
{
    protected override string GetStorageKey(string name)
    {
        if (name is "red-level" or "green-level" or "blue-level")
        {
            return $"{name} at {GetCode("color-temperature")}";
        }

        return name;
    }
}
