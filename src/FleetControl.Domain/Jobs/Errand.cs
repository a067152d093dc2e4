namespace FleetControl.Domain.Jobs;

/// <summary>What a job's run needs from the world next. Each may be done again after a crash with no harm.</summary>
internal abstract record Errand
{
    /// <summary>Nothing: it can go on at once.</summary>
    internal sealed record None : Errand;

    /// <summary>Have devices read these names afresh.</summary>
    internal sealed record Look(ImmutableDictionary<string, ImmutableArray<string>> Names) : Errand;

    /// <param name="Key">Names the step, so that the ledger takes it once however often it is sent.</param>
    internal sealed record Submit(Proposal Proposal, string Key) : Errand;

    internal sealed record Follow(string RunId, DateTimeOffset? Deadline) : Errand;

    internal sealed record Sleep(DateTimeOffset Until) : Errand;

    /// <summary>Have devices read these names until <paramref name="IsMet"/> holds for all, or the deadline has passed.</summary>
    internal sealed record Watch(
        ImmutableDictionary<string, ImmutableArray<string>> Names,
        Func<DeviceStatus, bool> IsMet,
        DateTimeOffset Deadline
    ) : Errand;

    internal sealed record File : Errand;
}

/// <summary>What an errand brought back.</summary>
internal sealed record Findings(ImmutableDictionary<string, DeviceStatus> Statuses, Run? Run = null)
{
    public static Findings Nothing { get; } = new(ImmutableDictionary<string, DeviceStatus>.Empty);
}
