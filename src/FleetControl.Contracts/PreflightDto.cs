using FleetControl.Domain.Health;

namespace FleetControl.Contracts;

/// <summary>The result of the check before doors.</summary>
/// <param name="SignalUnchecked">
/// Devices whose signal cannot be seen from here: in standby, on another input, or of a model that cannot tell.
/// </param>
internal sealed record PreflightDto(
    string Scene,
    bool Ready,
    int Devices,
    IReadOnlyList<PreflightProblem> Problems,
    IReadOnlyList<string> SignalUnchecked
);
