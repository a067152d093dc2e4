using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Requests;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>What a device does when one event comes in the middle of another.</summary>
public sealed class OverlappingEventTests
{
    [Fact]
    public void A_change_that_reaches_a_running_device_as_a_missed_one_is_written_and_not_taken_for_drift()
    {
        var device = new DeviceHarness(Models.D4000, "power=on");
        device.Apply("shutter=closed");
        var change = device.PartFor("shutter=open").ToDesiredState(device.Revision + 1, device.Now);

        device.State = device.State.WithMissed(change, device.Now);
        device.RunFor(TimeSpan.FromSeconds(30));

        Assert.Equal("open", device.Simulated.GetPanelValue("shutter"));
    }

    [Fact]
    public void A_setting_whose_run_ended_blocked_during_other_work_has_a_replay_line_when_it_is_written()
    {
        var device = new DeviceHarness(Models.D4000, "power=on");
        device.Submit("power=off");
        device.RunFor(TimeSpan.FromSeconds(5));
        Assert.Equal(OutcomeState.Blocked, device.Apply("contrast=6").State);

        device.Apply("power=on");
        device.RunUntil(() => device.Simulated.GetPanelValue("contrast") == "6");

        Assert.StartsWith("contrast from ", Assert.Single(device.History(DeviceEvent.Replayed)));
    }

    [Fact]
    public void A_change_of_power_does_not_turn_a_failed_device_green()
    {
        var device = new DeviceHarness(Models.PjLink, "power=on");
        device.Simulated.InjectFault(Fault.Failure);
        device.Restart();
        device.RunUntil(() => device.Status.Presence == Presence.Online);

        device.Submit("power=on");

        Assert.Equal(HealthState.Unknown, HealthStates.Of(device.Status, []));
    }

    [Fact]
    public void A_lost_reply_does_not_turn_a_device_green_that_has_given_only_errors()
    {
        var device = new DeviceHarness(Models.PjLink, "power=on");
        device.Simulated.InjectFault(Fault.Failure);
        device.Restart();
        device.RunUntil(() => device.Status.Presence == Presence.Online);

        var lost = new DeviceReply.Failed(FailureKind.NoReply, "no answer");
        device.State = device.State.AfterReply(new DeviceRequest.Read("power"), lost, jitter: 0.5, device.Now);

        Assert.Equal(HealthState.Unknown, HealthStates.Of(device.Status, []));
    }
}
