using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.DigitalView;

internal sealed class BoardState(DeviceFaults faults) : Situation(BoardOperations.Menu, faults)
{
    protected override string SlotOf(string name) =>
        name is "red-level" or "green-level" or "blue-level" ? $"{name} at {CodeOf("color-temperature")}" : name;
}
