namespace FleetControl.Domain.Planning;

/// <summary>How far the work on one desired value has come.</summary>
internal sealed record SettingProgress
{
    public static SettingProgress None { get; } = new();

    /// <summary>A person is waiting for this, as opposed to a replay.</summary>
    public bool IsAwaited { get; init; }

    /// <summary>It was seen to hold together with everything else. From then on a difference is drift.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Why it is written again, where this setting has a cause of its own.</summary>
    public string? ReplayCause { get; init; }

    /// <summary>Conditions that were read before this moment are read again before the write.</summary>
    public DateTimeOffset ConditionsSince { get; init; }

    /// <summary>The query failed, so the write goes ahead without knowing the present value.</summary>
    public bool MayWriteUnread { get; init; }

    /// <summary>This picture override has been lifted once for its desired value, and is not lifted again.</summary>
    public bool WasLifted { get; init; }

    /// <summary>How often the desired value has been written since it last settled.</summary>
    public int Writes { get; init; }

    public DateTimeOffset WrittenAt { get; init; }

    /// <summary>The earliest time at which it is read back.</summary>
    public DateTimeOffset VerifyAt { get; init; }

    /// <summary>Set if the latest write failed.</summary>
    public FailedAttempt? LastFailure { get; init; }

    /// <summary>The earliest time of the next write: long past, unless the latest one failed.</summary>
    public DateTimeOffset RetryAt => LastFailure?.RetryAt ?? DateTimeOffset.MinValue;

    public bool IsWaitingToRetry(DateTimeOffset now) => RetryAt > now;

    public SettingProgress AsSettled() =>
        this with
        {
            IsAwaited = false,
            IsSettled = true,
            Writes = 0,
            ReplayCause = null,
        };
}
