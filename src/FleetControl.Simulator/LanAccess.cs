namespace FleetControl.Simulator;

/// <summary>The login of a device's own LAN port. Without a password it is open.</summary>
internal sealed record LanAccess(string? User = null, string? Password = null, bool Sha256 = false);
