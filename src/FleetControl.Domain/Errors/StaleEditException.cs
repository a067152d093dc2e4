namespace FleetControl.Domain.Errors;

/// <summary>What was to be edited is no longer as the editor saw it, and nothing was written.</summary>
internal sealed class StaleEditException(string message) : ConflictException(message);
