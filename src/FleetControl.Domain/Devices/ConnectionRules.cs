using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>What a reply means for a device's connection, given what the device is known to be doing.</summary>
internal static class ConnectionRules
{
    /// <param name="jitter">From 0 to 1. Keeps a fleet that failed together from retrying together.</param>
    public static ConnectionState AfterReply(DeviceState state, DeviceReply reply, double jitter, DateTimeOffset now)
    {
        if (reply is not DeviceReply.Failed failure)
        {
            return ConnectionState.Answering;
        }

        var hasLeft = HasLeftAfterPowerOff(state, failure, now);
        var explained = hasLeft ? failure with { Reason = Reasons.LeftNetwork } : failure;
        var isExcused = state.Observed.PowerTransition?.ExcusesFailure(failure.Kind, now) == true;
        var connection = state.Connection.AfterFailure(explained, isExcused, state.Spec.SharesLine, jitter, now);
        return connection with { HasLeftAfterPowerOff = hasLeft };
    }

    private static bool HasLeftAfterPowerOff(DeviceState state, DeviceReply.Failed failure, DateTimeOffset now)
    {
        // A shared line is a serial server's, which stays on the network whatever its projectors do.
        var mayHaveOwnPort = state.Spec is { Link: LinkAddress.Network, SharesLine: false };
        if (failure.Kind != FailureKind.Unreachable || !mayHaveOwnPort)
        {
            return false;
        }

        return state.Connection.HasLeftAfterPowerOff || state.Observed.PowerTransition?.IsRecentPowerOff(now) == true;
    }
}
