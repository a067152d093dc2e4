using FleetControl.Host.Rehearsing;

namespace FleetControl.Tests.Host;

public sealed class DeployTests
{
    [NeedsFact("systemd-analyze")]
    public async Task The_systemd_unit_is_valid_and_hardened()
    {
        using var folder = new ScratchFolder();
        var unit = Path.Combine(folder.Path, "fleetctl.service");
        var text = File.ReadAllText(Path.Combine(Programs.Repository, "deploy/systemd/fleetctl.service"));
        File.WriteAllText(
            unit,
            text.Replace(
                "/opt/fleetctl/fleetctl",
                Path.Combine(AppContext.BaseDirectory, "fleetctl"),
                StringComparison.Ordinal
            )
        );

        Assert.DoesNotContain(
            "fleetctl.service",
            await Programs.RunAsync("systemd-analyze", ["verify", unit]),
            StringComparison.Ordinal
        );
        Assert.Contains(
            " OK ",
            await Programs.RunAsync("systemd-analyze", ["security", "--offline=true", "--threshold=20", unit]),
            StringComparison.Ordinal
        );
    }
}
