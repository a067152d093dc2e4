using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Whether a device can be reached.</summary>
internal enum Presence
{
    /// <summary>Not yet asked since the server started.</summary>
    Unknown,
    Online,
    Offline,
}

/// <summary>Whether a device answers, and when to try again if it does not.</summary>
internal sealed record ConnectionState
{
    /// <summary>The wait before a refused password is tried again: longer than any lock-out lasts.</summary>
    public static readonly TimeSpan PasswordRetryInterval = TimeSpan.FromMinutes(30);

    /// <summary>The third wrong password in a row locks a controller out, so a recall never causes a third.</summary>
    private const int MaxSafeRefusedLogins = 2;

    private const int MaxDoublings = 10;

    /// <summary>Jitter shortens a retry interval to this share of it at most.</summary>
    private const double MinJitterFactor = 0.5;

    private static readonly TimeSpan FirstRetryInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxRetryInterval = TimeSpan.FromSeconds(5);

    /// <summary>Each try of a silent device takes a whole time-out away from its neighbours on the chain.</summary>
    private static readonly TimeSpan MaxRetryIntervalOnChain = TimeSpan.FromSeconds(45);

    /// <summary>The state after any answer: online, with no failure and no retry outstanding.</summary>
    public static ConnectionState Answering { get; } = new() { Presence = Presence.Online };

    public Presence Presence { get; init; }

    public int RefusedLogins { get; init; }

    /// <summary>Failed exchanges since the last answer.</summary>
    public int Failures { get; init; }

    public DeviceReply.Failed? LastFailure { get; init; }

    public DateTimeOffset RetryAt { get; init; }

    /// <summary>The connection was broken, and the device may have been reset meanwhile.</summary>
    public bool WasBroken { get; init; }

    /// <summary>It is offline, but someone has just asked for it and the attempt is not over.</summary>
    public bool IsRetrying { get; init; }

    /// <summary>It went out of reach after a power-off, and has not answered since.</summary>
    public bool HasLeftAfterPowerOff { get; init; }

    public bool IsAnswering => this == Answering;

    /// <summary>It is offline, and no attempt that someone is waiting for may yet prove otherwise.</summary>
    public bool IsConfirmedOffline => Presence == Presence.Offline && !IsRetrying;

    /// <param name="isExcused">The device is starting or stopping, when silence is normal.</param>
    /// <param name="jitter">From 0 to 1. Keeps a fleet that failed together from retrying together.</param>
    public ConnectionState AfterFailure(
        DeviceReply.Failed failure,
        bool isExcused,
        bool sharesLine,
        double jitter,
        DateTimeOffset now
    )
    {
        var isOffline = MeansOffline(failure.Kind, isExcused);
        var isStillUnreachable = Failures > 0 && failure.Kind == FailureKind.Unreachable;
        var isWrongPassword = failure.Kind == FailureKind.WrongPassword;
        var delaysNeighbours = sharesLine && failure.Kind == FailureKind.NoReply && !isExcused;
        var maxInterval = delaysNeighbours ? MaxRetryIntervalOnChain : MaxRetryInterval;
        var retryInterval = isWrongPassword ? PasswordRetryInterval : BackOff(maxInterval, jitter);
        return new ConnectionState
        {
            Presence = isOffline ? Presence.Offline : Presence,
            Failures = Failures + 1,
            LastFailure = failure,
            RefusedLogins = isWrongPassword ? RefusedLogins + 1 : RefusedLogins,
            RetryAt = now + retryInterval,
            WasBroken = WasBroken || isOffline || isStillUnreachable,
        };
    }

    /// <summary>Ends the back-off of an offline device, because someone has asked for it.</summary>
    /// <param name="retriesPassword">
    /// An operator asked for just this, and not for something that merely involves the device.
    /// </param>
    public ConnectionState WithRetryNow(DateTimeOffset now, bool retriesPassword = false)
    {
        if (Presence != Presence.Offline)
        {
            return this;
        }

        var risksLockOut = LastFailure?.Kind == FailureKind.WrongPassword && RefusedLogins >= MaxSafeRefusedLogins;
        if (risksLockOut && !retriesPassword)
        {
            return this;
        }

        return this with
        {
            RetryAt = now,
            IsRetrying = true,
        };
    }

    private bool MeansOffline(FailureKind failure, bool isExcused)
    {
        if (failure is FailureKind.WrongPassword or FailureKind.WrongDevice)
        {
            return true;
        }

        if (isExcused)
        {
            return false;
        }

        if (Failures > 0)
        {
            return true;
        }

        // One lost reply from a device that was answering is no reason to call it offline.
        return Presence != Presence.Online && failure == FailureKind.NoReply;
    }

    private TimeSpan BackOff(TimeSpan maxInterval, double jitter)
    {
        var doubledSeconds = FirstRetryInterval.TotalSeconds * Math.Pow(2, Math.Min(Failures, MaxDoublings));
        var seconds = Math.Min(doubledSeconds, maxInterval.TotalSeconds);
        var jitterFactor = MinJitterFactor + (jitter * (1 - MinJitterFactor));
        return TimeSpan.FromSeconds(seconds * jitterFactor);
    }
}
