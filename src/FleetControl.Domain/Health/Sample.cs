namespace FleetControl.Domain.Health;

/// <summary>One point of a device's history, which sums up a span of time.</summary>
/// <param name="Temperature">The highest in its span.</param>
/// <param name="Availability">
/// The share of its span, from 0 to 1, in which the device was online while the server ran.
/// </param>
internal sealed record Sample(
    DateTimeOffset At,
    double? Temperature,
    double? LampHours,
    double Availability,
    double? ReplyMilliseconds
);
