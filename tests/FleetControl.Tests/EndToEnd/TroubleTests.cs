using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>What the technician is told of a device that answers badly, over real sockets.</summary>
public sealed class TroubleTests
{
    [Fact]
    public async Task A_projector_that_says_it_has_failed_raises_a_fault_and_fails_preflight()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { power: on } } ] }");
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("unit", device => device.Health == HealthState.Ok);

        venue["unit"].InjectFault(Fault.Failure);
        var preflight = await venue.RunCommandAsync("preflight show");

        Assert.Equal(1, preflight.ExitCode);
        Assert.Contains("(ERR4)", preflight.Out, StringComparison.Ordinal);
        await Eventually.True(async () =>
            await venue.GetAlertsAsync() is [{ Kind: AlertKind.Fault, Severity: Severity.Fault }]
        );
    }

    [Fact]
    public async Task A_query_that_hangs_the_firmware_is_named_in_the_status()
    {
        await using var venue = new TestVenue("timeout: 500ms").AddDevice("unit", Models.PjLink);
        venue["unit"].InjectFault(Fault.QueryHangs);
        await venue.StartAsync();

        await venue.WaitForDeviceAsync("unit", device => device.Unknown.ContainsKey(Names.LampHours));

        Assert.Matches(@"lamp-hours +unknown +no longer asked", await venue.SucceedAsync("status unit"));
    }

    [Fact]
    public async Task A_projector_that_leaves_the_network_in_standby_is_said_to_have_done_so()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        await venue.Simulation.InjectFaultAsync("unit", Fault.LeavesNetworkInStandby);
        await venue.StartAsync();

        await venue.SetAsync("unit", "power=off", wait: 0);

        await venue.WaitForDeviceAsync("unit", device => (device.Trouble ?? device.Reason) == Reasons.LeftNetwork);
    }
}
