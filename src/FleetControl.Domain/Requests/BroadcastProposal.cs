namespace FleetControl.Domain.Requests;

/// <summary>A write that one frame might take to every unit of a line.</summary>
/// <param name="Revision">That of the desired value, which every unit must share.</param>
/// <param name="Amendment">How often that value has been taken back.</param>
internal sealed record BroadcastProposal(DeviceRequest.Write Write, long Revision, int Amendment);

/// <summary>What one unit says to a <see cref="BroadcastProposal"/>.</summary>
internal enum BroadcastConsent
{
    Given,

    /// <summary>The change, or the permit of its circuit, may still be on its way to the unit.</summary>
    NotYet,

    Refused,
}
