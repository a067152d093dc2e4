using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>The faults that are about time, on the fake clock and with the real timings.</summary>
public sealed class MisbehaviourTests
{
    public static TheoryData<string> WithStandby =>
        [Models.D4000, Models.F300, Models.Rq35k, Models.PjLink, Models.VScale, Models.Octo, Models.DigitalView];

    [Theory]
    [MemberData(nameof(WithStandby))]
    public void A_device_that_still_reads_off_long_after_power_on_is_warming_and_gets_one_write(string model)
    {
        var harness = new DeviceHarness(model, "power=off");
        harness.Simulated.InjectFault(Fault.SlowToReportPower);

        Assert.Equal(Outcome.Applied, harness.Apply("power=on"));

        Assert.Single(harness.Writes);
        Assert.Contains(harness.Statuses, status => status[Names.Power] == Value.Warming);
    }

    [Theory]
    [MemberData(nameof(WithStandby))]
    public void Silence_after_a_power_change_is_not_offline_until_its_window_has_passed(string model)
    {
        var harness = new DeviceHarness(model, "power=off");
        harness.Simulated.InjectFault(Fault.SilentAfterPower, TimeSpan.FromSeconds(70));

        Assert.Equal(Outcome.Applied, harness.Apply("power=on"));
        Assert.Equal(Outcome.Applied, harness.Apply("power=off"));
        Assert.DoesNotContain(harness.Statuses, status => status.Presence == Presence.Offline);

        harness.Simulated.InjectFault(Fault.SilentAfterPower, TimeSpan.FromMinutes(10));
        Assert.Equal(OutcomeState.Offline, harness.Apply("power=on").State);
        harness.RunUntil(() => harness.Status.Settings[Names.Power].State == SettingState.Applied);
    }

    [Fact]
    public void A_laser_has_no_lamp_and_is_not_asked_again()
    {
        var harness = new DeviceHarness(Models.PjLink, "power=on");
        harness.Simulated.InjectFault(Fault.NoLamp);

        harness.RunFor(TimeSpan.FromHours(1));

        Assert.Single(harness.Simulated.ReceivedCommands, command => command.Text == "%1LAMP ?");
        Assert.Null(harness.Status["lamp-hours"]);
        Assert.Equal(Presence.Online, harness.Status.Presence);
    }

    [Theory]
    [InlineData(Models.Rq35k)]
    [InlineData(Models.PjLink)]
    public void A_wrong_password_never_trips_the_lock_out_however_many_cues_come(string model)
    {
        var harness = new DeviceHarness(model, "power=on", WithRightPassword);
        harness.SetAtPanel("password=changed");
        harness.Simulated.InjectFault(Fault.HangsUp);
        harness.RunUntil(() => harness.Status.Presence == Presence.Offline);

        for (var cue = 0; cue < 20; cue++)
        {
            Assert.Contains("wrong password", harness.Apply("shutter=closed").Reason, StringComparison.Ordinal);
            harness.RunFor(TimeSpan.FromMinutes(1));
        }

        Assert.Equal("2", harness.Simulated.GetPanelValue("refused-logins"));
        Assert.Equal("off", harness.Simulated.GetPanelValue("locked-out"));

        harness.SetAtPanel("password=right");
        harness.State = harness.State.WithRefreshRequested(harness.Now, [], retriesPassword: true);
        var elapsed = harness.RunUntil(() => harness.Simulated.GetPanelValue("shutter") == "closed");
        Assert.InRange(elapsed.TotalSeconds, 0, 5);
    }

    [Fact]
    public void A_refused_password_is_tried_again_after_a_long_wait()
    {
        var harness = new DeviceHarness(Models.Rq35k, "password=changed", WithRightPassword);
        harness.SetAtPanel("password=right");

        var elapsed = harness.RunUntil(() => harness.Status.Presence == Presence.Online);

        Assert.InRange(elapsed.TotalMinutes, 29, 30);
    }

    [Fact]
    public void Colour_levels_follow_the_colour_temperature()
    {
        var harness = new DeviceHarness(Models.DigitalView, "power=on");
        harness.Apply("red-level=200 color-temperature=5000");

        harness.Apply("color-temperature=user");
        harness.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal(["B3 3", "B4 C8", "B3 4", "B4 C8"], harness.Writes);
    }

    [Fact]
    public void A_scaler_setting_waits_for_a_signal_that_it_can_ask_about_without_being_refused()
    {
        var harness = new DeviceHarness(Models.VScale, "power=on signal=absent");

        Assert.Equal(
            new Outcome(OutcomeState.Blocked, "brightness: waiting for a signal on 1"),
            harness.Apply("brightness=10")
        );
        harness.SetAtPanel("signal=present");
        harness.RunFor(TimeSpan.FromSeconds(10));

        Assert.Equal(["10B"], harness.Writes);
    }

    private static DeviceSpec WithRightPassword(DeviceSpec device) => device with { Password = new Secret("right") };
}
