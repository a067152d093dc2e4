namespace FleetControl.Domain.Planning;

/// <summary>A reason, from outside the device's acceptability rows, not to write a setting yet.</summary>
/// <param name="Until">Null if a message ends it rather than time.</param>
internal sealed record WriteDelay(string Reason, DateTimeOffset? Until = null);
