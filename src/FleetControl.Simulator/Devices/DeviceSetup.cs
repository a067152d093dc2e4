namespace FleetControl.Simulator.Devices;

/// <summary>What a family is given to create one device from.</summary>
/// <param name="Address">The unit's address on a shared line, if it has one.</param>
/// <param name="Lan">The login of the device's own LAN port, if that port was asked for.</param>
internal sealed record DeviceSetup(string Id, string? Address, SimulationOptions Options, LanAccess? Lan);
