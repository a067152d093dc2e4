using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Scheduling;

/// <summary>What a job's run needs from the world next. Each may be done again after a crash with no harm.</summary>
internal abstract record JobEffect
{
    public static JobEffect ReadIfAny(ImmutableDictionary<string, ImmutableArray<string>> namesByDevice) =>
        namesByDevice.IsEmpty ? new None() : new ReadDevices(namesByDevice);

    public static JobEffect AwaitIfAny(string? runId, DateTimeOffset? deadline) =>
        runId is null ? new None() : new AwaitRun(runId, deadline);

    /// <summary>Nothing: the run can go on at once.</summary>
    internal sealed record None : JobEffect;

    /// <summary>Have devices read these names afresh.</summary>
    internal sealed record ReadDevices(ImmutableDictionary<string, ImmutableArray<string>> NamesByDevice) : JobEffect;

    /// <summary>Submit a change.</summary>
    /// <param name="Key">Names the step, so that the ledger takes it once however often it is sent.</param>
    internal sealed record SubmitStep(ChangeRequest Request, string Key) : JobEffect;

    /// <summary>Wait until a change's run has ended, or the deadline has passed.</summary>
    internal sealed record AwaitRun(string RunId, DateTimeOffset? Deadline) : JobEffect;

    /// <summary>Wait until a moment.</summary>
    internal sealed record Sleep(DateTimeOffset Until) : JobEffect;

    /// <summary>
    /// Have devices read these names until <paramref name="IsMet"/> holds for all, or the deadline has passed.
    /// </summary>
    internal sealed record AwaitReadings(
        ImmutableDictionary<string, ImmutableArray<string>> NamesByDevice,
        Func<DeviceStatus, bool> IsMet,
        DateTimeOffset Deadline
    ) : JobEffect;

    /// <summary>Write the finished run to the history.</summary>
    internal sealed record Archive : JobEffect;
}
