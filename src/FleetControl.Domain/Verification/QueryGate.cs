using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Verification;

/// <summary>Decides when a verification's query may go to a device, and what its reply changes.</summary>
internal static class QueryGate
{
    /// <summary>How long a query waits for a device that has more urgent work.</summary>
    public static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(60);

    /// <summary>Why the query is given up, if it is. An offline device is not tried, so no login is either.</summary>
    public static string? FindStopReason(DeviceState state, string name, DateTimeOffset askedAt, DateTimeOffset now)
    {
        if (state.Spec.Profile.Find(name)?.Read is null)
        {
            return "its profile has just been changed; verify it again";
        }

        if (state.Connection.IsConfirmedOffline)
        {
            return $"it is offline: {state.Connection.LastFailure?.Reason}";
        }

        if (state.Observed.PowerTransition is { } transition && transition.QuietUntil > now)
        {
            var left = TimeSpan.FromSeconds(Math.Ceiling((transition.QuietUntil - now).TotalSeconds));
            return $"it has just been switched on, and must be left alone for {Durations.Format(left)} more; "
                + "verify it when it has warmed up";
        }

        if (now - askedAt > MaxWait)
        {
            return $"it has been busy or not answering for {Durations.Format(MaxWait)}; verify it again later";
        }

        return null;
    }

    /// <summary>A query yields to all other work, and takes turns with the polls.</summary>
    public static bool MayGoBefore(PrioritizedRequest? other, DeviceState state, bool wasQueryLast)
    {
        if (!state.Connection.IsAnswering)
        {
            return false;
        }

        return other is null || (other.Priority == Priority.Poll && !wasQueryLast);
    }

    /// <summary>
    /// An answer is not taken in, so that it can cause no write. Silence only has the device asked whether it is still
    /// there. Any other failure counts as ever, a refused password above all.
    /// </summary>
    public static DeviceState AfterReply(
        DeviceState state,
        DeviceRequest request,
        DeviceReply reply,
        double jitter,
        DateTimeOffset now
    ) =>
        reply switch
        {
            DeviceReply.Failed { Kind: FailureKind.NoReply } => state.AfterConnectionClosed(now),
            DeviceReply.Failed => state.AfterReply(request, reply, jitter, now),
            _ => state,
        };
}
