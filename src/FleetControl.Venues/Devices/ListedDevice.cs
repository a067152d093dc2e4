using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Devices;

/// <summary>A device, and where its row is in the device list.</summary>
internal readonly record struct ListedDevice(DeviceSpec Spec, SourceLocation Location);
