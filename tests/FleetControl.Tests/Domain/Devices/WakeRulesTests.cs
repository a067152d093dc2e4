using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>When a device that is off the network is sent a Wake-on-LAN packet, and when it is not.</summary>
public sealed class WakeRulesTests
{
    private static readonly TimeSpan Long = TimeSpan.FromMinutes(20);

    [Fact]
    public void A_power_on_waits_for_a_sleeping_device_to_wake_and_then_switches_it_on()
    {
        var device = CreateSleeping();

        var outcome = device.Submit("power=on");
        device.RunUntil(() => device.WakePackets.Count == 1);
        Assert.Equal(new Outcome(OutcomeState.Pending, WakeRules.Reason), outcome());
        device.Simulated.ClearFault(Fault.Silent);

        Assert.Equal(Outcome.Applied, device.RunToEnd(outcome));
        Assert.Equal(["sent Wake-on-LAN, as run 1 wants power on"], device.History(DeviceEvent.Woken));
        Assert.Single(device.WakePackets);
    }

    [Fact]
    public void A_device_that_does_not_wake_ends_offline_with_what_to_check_and_is_tried_seldom()
    {
        var device = CreateSleeping();

        var outcome = device.Apply("power=on");
        Assert.Equal(OutcomeState.Offline, outcome.State);
        Assert.Contains("check its mac", outcome.Reason, StringComparison.Ordinal);
        Assert.Equal(3, device.WakePackets.Count);

        device.RunFor(TimeSpan.FromMinutes(6));
        Assert.Equal(4, device.WakePackets.Count);
    }

    [Theory]
    [InlineData("input=32")]
    [InlineData("power=off")]
    public void Nothing_but_a_power_on_wakes(string settings)
    {
        var device = CreateSleeping();

        device.Submit(settings);
        device.RunFor(Long);

        Assert.Empty(device.WakePackets);
    }

    [Fact]
    public void A_held_device_is_not_woken()
    {
        var device = CreateSleeping();

        device.Submit(new ChangePart(["unit"]) { Hold = true });
        device.Submit("power=on");
        device.RunFor(Long);

        Assert.Empty(device.WakePackets);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_device_that_someone_may_have_switched_off_is_woken_only_where_drift_is_enforced(bool isEnforced)
    {
        var drift = isEnforced ? DriftPolicy.Enforce : DriftPolicy.Report;
        var device = new DeviceHarness(Models.PjLink, adjust: spec => WithMac(spec) with { Drift = drift });
        device.Apply("power=on");

        device.Simulated.InjectFault(Fault.Silent);
        device.RunFor(Long);

        Assert.Equal(isEnforced, device.WakePackets.Count > 0);
    }

    [Fact]
    public void Each_packet_needs_a_permit_of_its_circuit()
    {
        var device = CreateSleeping(circuit: "dome");
        device.Submit("power=on");
        device.RunFor(Long);
        Assert.Empty(device.WakePackets);
        Assert.True(device.State.Decide(device.Now).WantsPowerPermit);

        device.State = device.State.WithPowerPermit(true);
        device.RunFor(Long);

        Assert.Single(device.WakePackets);
    }

    [Fact]
    public void A_restart_does_not_forget_that_the_device_is_to_be_woken()
    {
        var device = CreateSleeping();
        device.Submit("power=on");

        device.Restart();
        device.RunFor(TimeSpan.FromSeconds(30));

        Assert.NotEmpty(device.WakePackets);
    }

    private static DeviceSpec WithMac(DeviceSpec spec) => spec with { Wake = WakeAddress.Parse("00:00:5E:00:53:01") };

    private static DeviceHarness CreateSleeping(string? circuit = null)
    {
        var device = new DeviceHarness(Models.PjLink, adjust: spec => WithMac(spec) with { Circuit = circuit });
        device.Simulated.InjectFault(Fault.Silent);
        device.RunUntil(() => device.Status.Presence == Presence.Offline);
        return device;
    }
}
