using System.Text.Json.Serialization;
using FleetControl.Actors.Changes;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Devices;

/// <summary>A message that is routed to one device by its id.</summary>
internal interface IDeviceMessage
{
    string Device { get; }
}

/// <summary>Merge this into the desired state. Harmless to deliver twice or late.</summary>
internal sealed record ApplyDesiredState(string Device, [property: JsonPropertyName("intent")] DesiredState Desired)
    : IDeviceMessage;

/// <summary>Everything the device missed while it was not running.</summary>
internal sealed record ApplyMissedChanges(string Device, [property: JsonPropertyName("intent")] DesiredState Desired)
    : IDeviceMessage
{
    /// <summary>Of the latest start from a backup; 0 if there never was one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long RestoreRevision { get; init; }

    /// <inheritdoc cref="DeviceStarted.ClosingJob"/>
    public string? ClosingJob { get; init; }
}

/// <summary>Someone has acknowledged that the unit with this serial number is now the right one.</summary>
internal sealed record AcceptUnit(string Device, string Serial) : IDeviceMessage;

/// <summary>Carry out a one-off action. It is sent once, and never replayed.</summary>
internal sealed record ExecuteAction(string Device, QueuedAction Action) : IDeviceMessage;

/// <summary>The shutter may open, as the other devices of this scene are ready too.</summary>
internal sealed record ReleaseShutter(string Device, long Revision) : IDeviceMessage;

/// <summary>Read these again, or everything if none are named, then answer with a <see cref="DeviceStatus"/>.</summary>
/// <param name="RetriesPassword">Even try a password that was refused.</param>
internal sealed record RefreshDevice(
    string Device,
    ImmutableArray<string> Names,
    [property: JsonPropertyName("retriesPassword")] bool RetriesPassword
) : IDeviceMessage;

/// <summary>Send one query for a verification when nothing else is waiting, and answer with its result.</summary>
internal sealed record SendQuery(string Device, string Name) : IDeviceMessage;

/// <summary>Publish the status again, for someone who has missed it.</summary>
internal sealed record RepublishStatus(string Device) : IDeviceMessage;

/// <summary>Send the sender a <see cref="TraceEntry"/> for each run of bytes, for as long as it lives.</summary>
internal sealed record SubscribeToTrace(string Device) : IDeviceMessage;

/// <summary>A device's latest status.</summary>
/// <param name="IsNews">False if only the age of the readings has changed.</param>
internal sealed record StatusPublished(DeviceStatus Status, bool IsNews) : IPublished;
