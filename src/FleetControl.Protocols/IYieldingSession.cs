using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>A session with reads of several frames, which must not keep a more urgent command waiting.</summary>
internal interface IYieldingSession
{
    /// <summary>While set, a read of several frames ends early, as <see cref="DeviceReply.Postponed"/>.</summary>
    bool MustGiveWay { get; set; }
}
