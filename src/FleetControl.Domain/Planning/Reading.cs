namespace FleetControl.Domain.Planning;

/// <summary>A value that a device reported, and when.</summary>
/// <param name="IsAged">Something has happened since, so it is the best guess but proves nothing.</param>
internal sealed record Reading(Value Value, DateTimeOffset At, bool IsAged = false);
