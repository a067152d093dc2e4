namespace FleetControl.Application;

/// <summary>What the server knows about whether its devices are real.</summary>
/// <param name="IsSimulated">It serves the demo or a rehearsal copy. False does not prove that they are real.</param>
internal sealed record VenueKind(bool IsSimulated);
