using FleetControl.Host.Rehearsing;

namespace FleetControl.Tests.Host;

/// <summary>The files under deploy/.</summary>
public sealed class DeployTests
{
    [NeedsFact("systemd-analyze")]
    public async Task The_systemd_unit_is_valid_and_hardened()
    {
        using var folder = new ScratchFolder();
        var unit = Path.Combine(folder.Path, "fleetctl.service");
        var text = File.ReadAllText(Path.Combine(Programs.RepositoryFolder, "deploy/systemd/fleetctl.service"));
        var program = Path.Combine(AppContext.BaseDirectory, "fleetctl");
        File.WriteAllText(unit, text.Replace("/opt/fleetctl/fleetctl", program, StringComparison.Ordinal));

        var complaints = await Programs.RunAsync("systemd-analyze", ["verify", unit]);
        var security = await Programs.RunAsync(
            "systemd-analyze",
            ["security", "--offline=true", "--threshold=20", unit]
        );

        Assert.DoesNotContain("fleetctl.service", complaints, StringComparison.Ordinal);
        Assert.Contains(" OK ", security, StringComparison.Ordinal);
    }
}
