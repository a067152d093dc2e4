namespace FleetControl.Domain.Health;

/// <param name="Temperature">The highest in its span.</param>
/// <param name="Availability">The share of its span, from 0 to 1, in which the device was online while the server ran.</param>
internal sealed record Sample(
    DateTimeOffset At,
    double? Temperature,
    double? LampHours,
    double Availability,
    double? ReplyMilliseconds
);
