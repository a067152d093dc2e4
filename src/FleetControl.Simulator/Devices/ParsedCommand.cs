namespace FleetControl.Simulator.Devices;

/// <summary>A frame that a device took as meant for it, stripped of framing and address.</summary>
internal readonly record struct ParsedCommand(string Text, bool IsWrite, bool IsBroadcast);
