namespace FleetControl.Simulator;

/// <summary>The login of a device's own LAN port. Without a password it is open.</summary>
/// <param name="User">Null stands for the model's factory user, if its login has users at all.</param>
internal sealed record LanAccess(string? User = null, string? Password = null, bool Sha256 = false);
