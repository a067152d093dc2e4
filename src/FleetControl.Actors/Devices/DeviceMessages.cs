using FleetControl.Links;

namespace FleetControl.Actors.Devices;

internal interface IDeviceMessage
{
    string Device { get; }
}

/// <summary>Harmless to deliver twice or late.</summary>
internal sealed record Deliver(string Device, Intent Intent) : IDeviceMessage;

/// <summary>Everything the device missed while it was not running.</summary>
internal sealed record CatchUp(string Device, Intent Intent) : IDeviceMessage;

internal sealed record Perform(string Device, QueuedAction Action) : IDeviceMessage;

/// <summary>The other devices of this scene are ready too.</summary>
internal sealed record Reveal(string Device, long Revision) : IDeviceMessage;

/// <summary>Read these again, or everything if none are named, then answer with a <see cref="DeviceStatus"/>.</summary>
/// <param name="IsInsisted">Even try a password that was refused.</param>
internal sealed record Refresh(string Device, ImmutableArray<string> Names, bool IsInsisted) : IDeviceMessage;

/// <summary>Publish the status again, for someone who has missed it.</summary>
internal sealed record Report(string Device) : IDeviceMessage;

/// <summary>Send the sender a <see cref="Traced"/> for each run of bytes, for as long as it lives.</summary>
internal sealed record Trace(string Device) : IDeviceMessage;

internal sealed record Traced(DateTimeOffset At, Direction Direction, byte[] Bytes);

/// <param name="IsNews">False if only the age of the readings has changed.</param>
internal sealed record StatusPublished(DeviceStatus Status, bool IsNews) : IPublished;
