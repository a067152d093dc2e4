using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scheduling;

/// <summary>What a job's run needs from the world next. Each may be done again after a crash with no harm.</summary>
internal abstract record JobEffect
{
    /// <summary>Nothing: it can go on at once.</summary>
    internal sealed record None : JobEffect;

    /// <summary>Have devices read these names afresh.</summary>
    internal sealed record ReadDevices(ImmutableDictionary<string, ImmutableArray<string>> Names) : JobEffect;

    /// <param name="Key">Names the step, so that the ledger takes it once however often it is sent.</param>
    internal sealed record SubmitStep(ChangeRequest Request, string Key) : JobEffect;

    internal sealed record AwaitRun(string RunId, DateTimeOffset? Deadline) : JobEffect;

    internal sealed record Sleep(DateTimeOffset Until) : JobEffect;

    /// <summary>Have devices read these names until <paramref name="IsMet"/> holds for all, or the deadline has passed.</summary>
    internal sealed record AwaitReadings(
        ImmutableDictionary<string, ImmutableArray<string>> Names,
        Func<DeviceStatus, bool> IsMet,
        DateTimeOffset Deadline
    ) : JobEffect;

    internal sealed record Archive : JobEffect;
}

/// <summary>What an errand brought back.</summary>
internal sealed record JobEffectResult(ImmutableDictionary<string, DeviceStatus> Statuses, Run? Run = null)
{
    public static JobEffectResult Nothing { get; } = new(ImmutableDictionary<string, DeviceStatus>.Empty);
}
