namespace FleetControl.Domain.Fleets;

/// <summary>At most <paramref name="MaxPowerOns"/> power-ons in any <paramref name="Interval"/>.</summary>
internal sealed record CircuitLimit(int MaxPowerOns, TimeSpan Interval);
