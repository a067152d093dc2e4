using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Runs;

namespace FleetControl.Tests.Domain.Devices;

public sealed class DriftRulesTests
{
    private static readonly TimeSpan LongEnough = TimeSpan.FromMinutes(10);

    public static TheoryData<string, string, string, string> ChangesAtTheDevice =>
        new()
        {
            { Models.D4000, "shutter=closed power=off", "power=on", "blip" },
            { Models.D4000, "shutter=closed power=off", "power=on", "restart" },
            { Models.PjLink, "shutter=closed power=off", "power=on", "blip" },
            { Models.PjLink, "power=off", "power=on", "restart" },
            { Models.D4000, "power=on input=dvi", "input=rgb1", "blip" },
            { Models.D4000, "power=on input=dvi", "input=rgb1", "restart" },
            { Models.D4000, "power=on input=dvi", "input=rgb1", "power cycle" },
            { "panasonic-pt-rq35k", "lens-focus=100", "lens-focus=200", "restart" },
            { "panasonic-pt-rq35k", "lens-focus=100", "lens-focus=200", "power cycle" },
            { "analogway-vscale", "input=2", "input=1", "blip" },
            { "digitalview-1920", "brightness=100", "brightness=120", "restart" },
        };

    [Theory]
    [MemberData(nameof(ChangesAtTheDevice))]
    public void A_change_that_was_seen_at_the_device_stays(string model, string desired, string panel, string outage)
    {
        var device = Drifted(model, desired, panel);
        var (name, value) = Models.ParseSettings(panel).Single();

        Undergo(device, outage);
        device.RunFor(LongEnough);

        Assert.Empty(device.Writes);
        Assert.Equal(value, device.Simulated.GetPanelValue(name));
        Assert.Equal(SettingState.Drifted, device.Status.Settings[name].State);
    }

    [Fact]
    public void What_was_lost_out_of_sight_is_replayed_beside_a_change_that_stays()
    {
        var device = Drifted(Models.D4000, "power=on input=rgb2 keystone=5", "keystone=9");

        device.Blip(() => device.SetAtPanel("input=rgb1"));
        device.RunFor(LongEnough);

        Assert.Equal(["IIS:RG2"], device.Writes);
        Assert.Equal(
            ["input from rgb1 to rgb2: it differed when the device came back online"],
            device.History(DeviceEvent.Replayed)
        );
    }

    [Fact]
    public void Asking_again_ends_the_drift_and_is_no_replay()
    {
        var device = Drifted(Models.D4000, "input=dvi", "input=rgb1");

        Assert.Equal(OutcomeState.Applied, device.Apply("input=dvi").State);
        Assert.Empty(device.History(DeviceEvent.Replayed));

        device.Blip(() => device.SetAtPanel("input=rgb1"));
        device.RunFor(LongEnough);

        Assert.Equal("dvi", device.Simulated.GetPanelValue("input"));
    }

    [Fact]
    public void A_drift_that_is_taken_back_at_the_device_is_forgotten()
    {
        var device = Drifted(Models.D4000, "input=dvi", "input=rgb1");
        device.SetAtPanel("input=dvi");
        device.RunFor(LongEnough);

        device.Blip(() => device.SetAtPanel("input=rgb2"));
        device.RunFor(LongEnough);

        Assert.Equal("dvi", device.Simulated.GetPanelValue("input"));
    }

    [Fact]
    public void What_was_asked_for_after_the_power_off_is_applied_when_someone_switches_on()
    {
        var device = new DeviceHarness(Models.D4000, "power=on input=rgb1");
        device.Apply("power=off");
        device.Apply("input=dvi");

        device.SetAtPanel("power=on");
        device.RunFor(LongEnough);

        Assert.Equal(
            ["input from rgb1 to dvi: run 2 asked for it, and it could not be done at the time"],
            device.History(DeviceEvent.Replayed)
        );
    }

    [Fact]
    public void An_enforced_drift_is_in_the_history()
    {
        var device = new DeviceHarness(Models.D4000, "power=on", spec => spec with { Drift = DriftPolicy.Enforce });
        device.Apply("input=dvi");

        device.SetAtPanel("input=rgb1");
        device.RunFor(LongEnough);

        Assert.Equal(
            ["input from rgb1 to dvi: it was changed at the device, and drift is set to enforce"],
            device.History(DeviceEvent.Replayed)
        );
    }

    [Fact]
    public void Keeping_makes_the_observed_value_the_desired_one_and_writes_nothing()
    {
        var device = Drifted(Models.D4000, "shutter=closed power=off", "power=on");

        var part = DriftResolution.Keep([(device.State.Spec, device.Status)], _ => true).Single();
        var outcome = device.RunToEnd(device.Submit(part));

        Assert.Equal(OutcomeState.Applied, outcome.State);
        Assert.Equal(Value.On, device.Status.Desired.ValueOf(Names.Power));
        Assert.Empty(device.Writes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_start_from_a_backup_writes_nothing_until_it_is_put_back(bool enforces)
    {
        var policy = enforces ? DriftPolicy.Enforce : DriftPolicy.Report;
        var device = new DeviceHarness(Models.D4000, "power=on", spec => spec with { Drift = policy });
        device.Apply("input=dvi keystone=4 power=off");
        device.Restart();
        device.SetAtPanel("power=on input=rgb1");
        device.Simulated.ClearReceivedCommands();

        device.State = DriftRules.AfterRestore(device.State, restoreRevision: 2);
        device.RunFor(LongEnough);
        device.Restart();
        device.RunFor(LongEnough);

        Assert.Empty(device.Writes);
        Assert.Equal("left at on, as its desired value is from a backup", device.Status.Settings[Names.Power].Reason);

        Assert.Equal(OutcomeState.Applied, device.Apply("shutter=closed").State);
        Assert.Equal(["OSH:1"], device.Writes);

        device.RunToEnd(device.Submit(DriftResolution.PutBack([device.Status], _ => true).Single()));
        Assert.Equal("dvi", device.Simulated.GetPanelValue("input"));
        Assert.Equal("off", device.Simulated.GetPanelValue("power"));
    }

    [Fact]
    public void A_hold_that_runs_out_applies_what_was_asked_meanwhile_and_leaves_what_was_aligned()
    {
        var device = new DeviceHarness(Models.D4000, "power=on input=rgb1");
        device.Apply("keystone=4");
        device.Submit(
            new ChangePart(["unit"]) { Hold = true, HoldNote = new HoldNote("test", "aligning", TimeSpan.FromHours(1)) }
        );
        device.Apply("input=rgb2");
        device.SetAtPanel("keystone=9");
        device.Simulated.ClearReceivedCommands();

        device.RunFor(TimeSpan.FromMinutes(59));
        Assert.Empty(device.Writes);
        device.RunFor(LongEnough);

        Assert.False(device.Status.Desired.Hold.IsHeld);
        Assert.Equal(["IIS:RG2"], device.Writes);
        Assert.Single(device.History(DeviceEvent.HoldEnded));
    }

    [Fact]
    public void A_release_puts_back_what_was_changed_at_the_device()
    {
        var device = Drifted(Models.D4000, "keystone=4", "keystone=9");
        device.Submit(new ChangePart(["unit"]) { Hold = true });

        device.RunToEnd(device.Submit(new ChangePart(["unit"]) { Hold = false }));

        Assert.Equal(["keystone from 9 to 4: it differed when the hold ended"], device.History(DeviceEvent.Replayed));
    }

    private static DeviceHarness Drifted(string model, string desired, string panel)
    {
        var hasPower = Models.GetProfile(model).Find(Names.Power) is not null;
        var device = new DeviceHarness(model, hasPower ? "power=on" : "");
        Assert.Equal(OutcomeState.Applied, device.Apply(desired).State);
        device.RunFor(LongEnough);
        device.Simulated.ClearReceivedCommands();
        device.SetAtPanel(panel);
        device.RunFor(LongEnough);
        return device;
    }

    private static void Undergo(DeviceHarness device, string outage)
    {
        switch (outage)
        {
            case "blip":
                device.Blip();
                break;
            case "restart":
                device.Restart();
                break;
            default:
                device.SetAtPanel("power=off");
                device.RunFor(LongEnough);
                device.SetAtPanel("power=on");
                break;
        }
    }
}
