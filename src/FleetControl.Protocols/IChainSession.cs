using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>What a session can do besides, where several units share its line.</summary>
internal interface IChainSession : IYieldingSession
{
    /// <summary>The latest exchange got no further than the queries that clear the line of late answers.</summary>
    bool WasClearingLine { get; }

    /// <summary>Sends one write to every unit. It waits for no answer, and none reaches a later request.</summary>
    /// <param name="gap">The silence that the line needs after the frame, or after an answer to it.</param>
    /// <exception cref="LinkException">The link has failed.</exception>
    Task BroadcastAsync(DeviceSpec device, DeviceRequest.Write write, TimeSpan gap);
}
