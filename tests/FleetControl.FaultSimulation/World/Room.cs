using FleetControl.FaultSimulation.Runtime;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.World;

/// <summary>The simulated devices and their cables. They outlast every server.</summary>
internal sealed class Room
{
    private readonly Dictionary<string, Cable> _cablesByDevice = [];

    public Room(EventLoop loop, Random random, Story story)
    {
        var options = new SimulationOptions { Clock = new VirtualClock(loop), TimeScale = Hall.TimeScale };
        foreach (var line in Hall.Devices.GroupBy(row => row.Link))
        {
            var devices = line.Select(row => SimulatedModels.Create(row.Id, row.Model, row.Address, options)).ToList();
            var cable = new Cable(devices, random, story);
            Cables.Add(cable);
            Devices.AddRange(devices);
            foreach (var device in devices)
            {
                _cablesByDevice.Add(device.Id, cable);
                var isOn = device.Id == Hall.HealthyDevice || random.OneIn(2);
                device.SetPanelValue("power", isOn ? "on" : "off");
            }
        }

        Targets = Devices.FindAll(device => device.Id != Hall.HealthyDevice);
    }

    public List<SimulatedDevice> Devices { get; } = [];

    /// <summary>The devices that faults happen to. They share one circuit.</summary>
    public List<SimulatedDevice> Targets { get; }

    public List<Cable> Cables { get; } = [];

    public SimulatedDevice this[string id] => Devices.Find(device => device.Id == id)!;

    public Cable CableOf(string id) => _cablesByDevice[id];
}
