using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Takes in a reply on a shared line, where it may say less than on a line of the device's own.</summary>
internal static class ChainReplyRules
{
    /// <param name="jitter">From 0 to 1. Keeps a fleet that failed together from retrying together.</param>
    public static DeviceState AfterReply(
        DeviceState state,
        DeviceRequest request,
        DeviceReply reply,
        double jitter,
        DateTimeOffset now,
        TimeSpan elapsed
    )
    {
        // A query that was never sent must not be given up as one that hangs the device.
        var heartbeat = state.Spec.Profile.Heartbeat.Name;
        if (request is DeviceRequest.Read && reply is DeviceReply.Failed { WasClearingLine: true })
        {
            return state.AfterReply(new DeviceRequest.Read(heartbeat), reply, jitter, now, elapsed);
        }

        // A refused blackout is no good answer, so the unit stays unheard until it has had its heartbeat.
        var replied = state.AfterReply(request, reply, jitter, now, elapsed);
        var isFirstRefusal = state.Connection.Presence == Presence.Unknown && reply is DeviceReply.Refused;
        return isFirstRefusal && request.Name != heartbeat ? replied with { Connection = state.Connection } : replied;
    }
}
