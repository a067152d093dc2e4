using FleetControl.Domain.Health;

namespace FleetControl.Contracts;

/// <summary>One point of a device's history.</summary>
/// <param name="Temperature">The highest in its span.</param>
/// <param name="Availability">The share of its span, from 0 to 1, in which the device was online.</param>
internal sealed record SampleDto(
    DateTimeOffset At,
    double? Temperature,
    double? LampHours,
    double Availability,
    double? ReplyMilliseconds
)
{
    public static SampleDto Of(Sample sample) =>
        new(sample.At, sample.Temperature, sample.LampHours, sample.Availability, sample.ReplyMilliseconds);
}
