using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scheduling;

/// <summary>What came of a <see cref="JobEffect"/>.</summary>
/// <param name="Statuses">Of the devices that were read, by id.</param>
/// <param name="Run">Of the change that was submitted or awaited.</param>
internal sealed record JobEffectResult(ImmutableDictionary<string, DeviceStatus> Statuses, Run? Run = null)
{
    public static JobEffectResult Nothing { get; } = new(ImmutableDictionary<string, DeviceStatus>.Empty);

    public static JobEffectResult Of(Run run) => Nothing with { Run = run };
}
