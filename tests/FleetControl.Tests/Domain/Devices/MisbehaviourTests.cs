using FleetControl.Domain;
using FleetControl.Domain.Devices;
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
    public void One_that_still_reads_off_long_after_power_on_is_warming_and_is_told_once(string model)
    {
        var bench = new DeviceHarness(model, "power=off");
        bench.Unit.Break(Fault.SlowToReportPower);

        Assert.Equal(Outcome.Applied, bench.Set("power=on"));

        Assert.Single(bench.Writes);
        Assert.Contains(bench.Seen, status => status[Names.Power] == Value.Warming);
    }

    [Theory]
    [MemberData(nameof(WithStandby))]
    public void Silence_after_a_power_change_is_not_offline_until_its_window_has_passed(string model)
    {
        var bench = new DeviceHarness(model, "power=off");
        bench.Unit.Break(Fault.SilentAfterPower, TimeSpan.FromSeconds(70));

        Assert.Equal(Outcome.Applied, bench.Set("power=on"));
        Assert.Equal(Outcome.Applied, bench.Set("power=off"));
        Assert.DoesNotContain(bench.Seen, status => status.Presence == Presence.Offline);

        bench.Unit.Break(Fault.SilentAfterPower, TimeSpan.FromMinutes(10));
        Assert.Equal(OutcomeState.Offline, bench.Set("power=on").State);
        bench.Until(() => bench.Status.Settings[Names.Power].State == SettingState.Applied);
    }

    [Fact]
    public void A_laser_has_no_lamp_and_is_not_asked_again()
    {
        var bench = new DeviceHarness(Models.PjLink, "power=on");
        bench.Unit.Break(Fault.NoLamp);

        bench.Pass(TimeSpan.FromHours(1));

        Assert.Single(bench.Unit.Received, command => command.Text == "%1LAMP ?");
        Assert.Equal((null, Presence.Online), (bench.Status["lamp-hours"], bench.Status.Presence));
    }

    [Theory]
    [InlineData(Models.Rq35k)]
    [InlineData(Models.PjLink)]
    public void A_wrong_password_never_trips_the_lock_out_however_many_cues_come(string model)
    {
        var bench = new DeviceHarness(model, "power=on", device => device with { Password = new Secret("right") });
        bench.Panel("password=changed");
        bench.Unit.Break(Fault.HangsUp);
        bench.Until(() => bench.Status.Presence == Presence.Offline);

        for (var cue = 0; cue < 20; cue++)
        {
            Assert.Contains("wrong password", bench.Set("shutter=closed").Reason, StringComparison.Ordinal);
            bench.Pass(TimeSpan.FromMinutes(1));
        }

        Assert.Equal(("2", "off"), (bench.Unit.Get("refused-logins"), bench.Unit.Get("locked-out")));
        bench.Panel("password=right");
        bench.State = bench.State.WithRefreshRequested(bench.Now, [], isInsisted: true);
        Assert.InRange(bench.Until(() => bench.Unit.Get("shutter") == "closed").TotalSeconds, 0, 5);
    }

    [Fact]
    public void A_refused_password_is_tried_again_after_a_long_wait()
    {
        var bench = new DeviceHarness(Models.Rq35k, "password=changed", device =>
            device with
            {
                Password = new Secret("right"),
            }
        );
        bench.Panel("password=right");

        Assert.InRange(bench.Until(() => bench.Status.Presence == Presence.Online).TotalMinutes, 29, 30);
    }

    [Fact]
    public void Colour_levels_follow_the_colour_temperature()
    {
        var bench = new DeviceHarness(Models.DigitalView, "power=on");
        bench.Set("red-level=200 color-temperature=5000");

        bench.Set("color-temperature=user");
        bench.Pass(TimeSpan.FromMinutes(1));

        Assert.Equal(["B3 3", "B4 C8", "B3 4", "B4 C8"], bench.Writes);
    }

    [Fact]
    public void A_scaler_setting_waits_for_a_signal_that_it_can_ask_about_without_being_refused()
    {
        var bench = new DeviceHarness(Models.VScale, "power=on signal=absent");

        Assert.Equal(
            new Outcome(OutcomeState.Blocked, "brightness: waiting for a signal on 1"),
            bench.Set("brightness=10")
        );
        bench.Panel("signal=present");
        bench.Pass(TimeSpan.FromSeconds(10));

        Assert.Equal(["10B"], bench.Writes);
    }
}
