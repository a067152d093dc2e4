namespace FleetControl.Domain.Devices;

/// <summary>A device that is not offline gives no good answer, so it cannot be called ok.</summary>
/// <param name="IsFault">The device itself says that it has failed.</param>
/// <param name="IsLasting">False while it may be a passing error, which raises nothing.</param>
internal sealed record DeviceTrouble(string Reason, bool IsFault, bool IsLasting);
