using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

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
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromSeconds(5);

    /// <summary>Each try of a silent device takes a whole time-out away from its neighbours on the chain.</summary>
    private static readonly TimeSpan SlowestRetryOnChain = TimeSpan.FromSeconds(45);

    /// <summary>Longer than any lock-out lasts.</summary>
    public static readonly TimeSpan RetryOfPassword = TimeSpan.FromMinutes(30);

    /// <summary>The third wrong password in a row locks a controller out, so a mere recall never causes a third.</summary>
    private const int SafeLogins = 2;

    public Presence Presence { get; init; }

    public int RefusedLogins { get; init; }

    public int Failures { get; init; }

    public DeviceReply.Failed? LastFailure { get; init; }

    public DateTimeOffset RetryAt { get; init; }

    /// <summary>Contact was broken, and the device may have been reset meanwhile.</summary>
    public bool WasBroken { get; init; }

    /// <summary>It is offline, but someone has just asked for it and the attempt is not over.</summary>
    public bool IsRetrying { get; init; }

    public static ConnectionState Answering { get; } = new() { Presence = Presence.Online };

    /// <param name="isExcused">The device is starting or stopping, when silence is normal.</param>
    /// <param name="jitter">From 0 to 1. Keeps a fleet that failed together from retrying together.</param>
    public ConnectionState Failed(
        DeviceReply.Failed failure,
        bool isExcused,
        bool sharesLine,
        double jitter,
        DateTimeOffset now
    )
    {
        // One lost reply from a device that was answering is a hiccup.
        var isRefusal = failure.Kind is FailureKind.WrongPassword or FailureKind.WrongDevice;
        var isOffline =
            isRefusal
            || (!isExcused && (Failures > 0 || (Presence != Presence.Online && failure.Kind == FailureKind.NoReply)));
        var slowest =
            sharesLine && failure.Kind == FailureKind.NoReply && !isExcused ? SlowestRetryOnChain : SlowestRetry;
        var wait = Math.Min(FirstRetry.TotalSeconds * Math.Pow(2, Math.Min(Failures, 10)), slowest.TotalSeconds);
        return new ConnectionState
        {
            Presence = isOffline ? Presence.Offline : Presence,
            Failures = Failures + 1,
            LastFailure = failure,
            RefusedLogins = RefusedLogins + (failure.Kind == FailureKind.WrongPassword ? 1 : 0),
            RetryAt =
                now
                + (
                    failure.Kind == FailureKind.WrongPassword
                        ? RetryOfPassword
                        : TimeSpan.FromSeconds(wait * (0.5 + (jitter / 2)))
                ),
            WasBroken = WasBroken || isOffline || (Failures > 0 && failure.Kind == FailureKind.Unreachable),
        };
    }

    /// <param name="isInsisted">An operator asked for just this, and not for something that merely involves the device.</param>
    public ConnectionState TryNow(DateTimeOffset now, bool isInsisted = false) =>
        Presence == Presence.Offline
        && (isInsisted || LastFailure?.Kind != FailureKind.WrongPassword || RefusedLogins < SafeLogins)
            ? this with
            {
                RetryAt = now,
                IsRetrying = true,
            }
            : this;
}
