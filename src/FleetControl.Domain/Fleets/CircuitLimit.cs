namespace FleetControl.Domain.Fleets;

/// <summary>At most <paramref name="Batch"/> power-ons in any <paramref name="Every"/>.</summary>
internal sealed record CircuitLimit(int Batch, TimeSpan Every);
