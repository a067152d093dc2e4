using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>What a device actor should do now: send a request, or sleep until a moment.</summary>
/// <param name="State">The state to go on with.</param>
/// <param name="Status">What to publish.</param>
/// <param name="Next">What to send, if anything.</param>
/// <param name="WakeAt">When to decide again if nothing else has happened.</param>
/// <param name="WantsPowerPermit">
/// Its next write is a power-on, for which it needs, or is about to use, a permit from its circuit.
/// </param>
internal sealed record DeviceDecision(
    DeviceState State,
    DeviceStatus Status,
    PrioritizedRequest? Next,
    DateTimeOffset WakeAt,
    bool WantsPowerPermit
);
