using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator;

/// <summary>One model that can be simulated. A family gives one for each of its models.</summary>
/// <param name="Name">The name of the built-in profile that it stands in for.</param>
internal sealed record SimulatedModel(string Name, Func<DeviceSetup, SimulatedDevice> CreateDevice)
{
    /// <summary>Whether <see cref="CreateDevice"/> judges the address. Otherwise every address is refused.</summary>
    public bool ValidatesAddress { get; init; }

    /// <summary>The scheme of the link to the model's own LAN port, if that has a greeting or a login.</summary>
    public string? LanScheme { get; init; }

    /// <summary>The link option that says that the device is set to a SHA-256 login, if the model has one.</summary>
    public string? Sha256LinkOption { get; init; }

    /// <summary>The login of a device that a venue reaches over a network link.</summary>
    /// <param name="hasLinkOption">Says whether the link has an option, given as <c>name=value</c>.</param>
    /// <returns>Null for plain TCP without a password, unless that is how its own port is reached.</returns>
    public LanAccess? GetLanAccess(string scheme, Func<string, bool> hasLinkOption, string? user, string? password)
    {
        if (scheme == SimulatedDevice.PlainTcpScheme && password is null && LanScheme != scheme)
        {
            return null;
        }

        var usesSha256 = Sha256LinkOption is not null && hasLinkOption(Sha256LinkOption);
        return new LanAccess(user, password, usesSha256);
    }
}
