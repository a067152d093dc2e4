using FleetControl.Domain.Devices;
using FleetControl.Domain.Scenes;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Planning;

/// <summary>The order in which the writes of a change are sent, and those that are not sent at all.</summary>
public sealed class OrderOfWorkTests
{
    [Theory]
    [InlineData(Models.D4000, "", "freeze=on position-h=100", "VTH:0100 OFZ:1")]
    [InlineData(Models.D4000, "freeze=on", "freeze=on position-h=100", "OFZ:0 VTH:0100 OFZ:1")]
    [InlineData(
        Models.D4000,
        "freeze=on",
        "freeze=on position-h=100 keystone=3 shutter=closed",
        "OFZ:0 VTH:0100 OKS:130 OFZ:1 OSH:1"
    )]
    [InlineData(Models.F300, "", "shutter=closed white-balance-red=5", "VWR:005 OSH:1")]
    [InlineData(Models.F300, "shutter=closed", "shutter=open white-balance-red=5", "OSH:0 VWR:005")]
    [InlineData(Models.D4000, "", "shutter=closed brightness=5", "OSH:1 VBR:037")]
    [InlineData(Models.D4000, "shutter=closed", "shutter=open brightness=5 input=dvi", "IIS:DVI VBR:037 OSH:0")]
    [InlineData(Models.D4000, "", "power=off keystone=3 shutter=closed", "OSH:1 OKS:130 POF")]
    [InlineData(Models.D4000, "power=off", "power=on input=dvi", "PON IIS:DVI")]
    [InlineData(Models.F300, "input=video", "input=dvi tv-system=pal", "VSG:PAL IIS:DVI")]
    [InlineData(Models.D4000, "", "brightness=5 picture-mode=cinema", "VPM:CIN VBR:037")]
    public void The_tables_give_the_order_and_nothing_is_refused(
        string model,
        string panel,
        string change,
        string writes
    )
    {
        var harness = new DeviceHarness(model, $"power=on {panel}");

        Assert.Equal(OutcomeState.Applied, harness.Apply(change).State);

        Assert.Equal(writes.Split(' '), harness.Writes);
        Assert.DoesNotContain(harness.Simulated.ReceivedCommands, command => command.WasRefused || command.WasIgnored);
    }

    [Theory]
    [InlineData(Models.F300, "power=on shutter=closed", "white-balance-red=5", "waiting for the shutter to be open")]
    [InlineData(
        Models.F300,
        "power=on shutter=closed",
        "shutter=closed white-balance-red=5",
        "waiting for the shutter to be open"
    )]
    [InlineData(Models.D4000, "power=off", "brightness=5", "waiting for power to be on")]
    [InlineData(Models.D4000, "power=on freeze=on", "position-h=100", "waiting for freeze to be off")]
    [InlineData(
        Models.D4000,
        "power=on input=dvi",
        "display-lines=768",
        "needs input rgb1 or rgb2, and the device is on dvi"
    )]
    public void Nothing_visible_is_changed_just_to_reach_a_setting(
        string model,
        string panel,
        string change,
        string reason
    )
    {
        var harness = new DeviceHarness(model, panel);

        var outcome = harness.Apply(change);
        harness.RunFor(TimeSpan.FromMinutes(5));

        Assert.Equal(OutcomeState.Blocked, outcome.State);
        Assert.EndsWith(reason, outcome.Reason, StringComparison.Ordinal);
        Assert.Empty(harness.Writes);
    }

    [Fact]
    public void A_freeze_from_an_earlier_change_is_not_lifted_by_a_later_one()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Apply("freeze=on");

        Assert.Equal(OutcomeState.Blocked, harness.Apply("position-h=100").State);
        Assert.Equal(["OFZ:1"], harness.Writes);
    }

    [Fact]
    public void A_freeze_made_at_the_device_a_moment_ago_is_found_before_the_write()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.SetAtPanel("freeze=on");

        Assert.Equal(OutcomeState.Applied, harness.Apply("freeze=on position-h=100").State);
        Assert.DoesNotContain(harness.Simulated.ReceivedCommands, command => command.WasRefused);
    }

    [Fact]
    public void Sets_go_out_before_any_is_verified()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");

        harness.Apply("brightness=1 contrast=1 keystone=1");

        harness.Apply("brightness=5 contrast=6 keystone=7");

        var sent = harness
            .Simulated.ReceivedCommands.Select(command => command.Text)
            .SkipWhile(text => text != "VCN:038");
        Assert.Equal(["VCN:038", "VBR:037", "OKS:134", "QVR", "QVB", "QKS"], sent);
    }

    [Fact]
    public void A_blackout_is_the_very_next_command_whatever_is_queued()
    {
        var harness = new DeviceHarness(Models.F300, "power=on");
        harness.Submit("brightness=5 contrast=6 sharpness=7 white-balance-red=8");
        harness.RunUntil(() => harness.Writes.Length == 1);
        harness.Simulated.ClearReceivedCommands();

        harness.Apply("shutter=closed");

        Assert.Equal("OSH:1", harness.Simulated.ReceivedCommands[0].Text);
    }

    [Fact]
    public void A_replay_follows_the_tables_whatever_order_the_changes_came_in()
    {
        var harness = new DeviceHarness(Models.F300, "power=on");
        harness.Apply("power=on white-balance-red=5");
        harness.Apply("shutter=closed");
        harness.Simulated.InjectFault(Fault.PowerCut);
        harness.RunUntil(() => harness.Status.Presence == Presence.Offline);
        harness.Simulated.FactoryReset();
        harness.Simulated.ClearFault(Fault.PowerCut);
        harness.Simulated.ClearReceivedCommands();

        harness.RunFor(TimeSpan.FromMinutes(3));

        Assert.Equal(["PON", "VWR:005", "OSH:1"], harness.Writes);
    }

    [Fact]
    public void A_setting_that_a_later_write_undoes_is_put_back()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Apply("freeze=on");

        harness.Apply("input=dvi");
        harness.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal(["OFZ:1", "IIS:DVI", "OFZ:1"], harness.Writes);
    }

    [Fact]
    public void A_newer_value_replaces_one_that_has_not_been_sent()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        var first = harness.Submit("keystone=1");

        harness.Apply("keystone=2");

        Assert.Equal(["OKS:129"], harness.Writes);
        Assert.Equal(new Outcome(OutcomeState.Superseded, "replaced by run 2"), first());
    }

    [Fact]
    public void A_dry_run_names_the_steps_that_the_real_one_takes()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on freeze=on position-h=7");
        var part = harness.PartFor("freeze=on position-h=100 input=rgb1");

        var (steps, outcome) = PlanPreview.Preview(harness.State.Spec, harness.Status, part);

        Assert.Equal<string>(
            ["set freeze to off (now on)", "set position-h to 100 (now 7)", "set freeze to on (now off)"],
            steps
        );
        Assert.Equal(Outcome.Applied, outcome);
    }

    [Theory]
    [InlineData(Models.Rq35k, "input=hdmi1 shutter=open")]
    [InlineData(Models.F300, "input=rgb1 shutter=open")]
    [InlineData(Models.PjLink, "input=31 shutter=open")]
    [InlineData(Models.DigitalView, "shutter=open")]
    public void Nothing_is_sent_after_a_power_off_and_a_dry_run_says_so(string model, string show)
    {
        var harness = new DeviceHarness(model, "power=on");
        harness.Apply(show);
        harness.Simulated.ClearReceivedCommands();

        var (steps, _) = PlanPreview.Preview(harness.State.Spec, harness.Status, harness.PartFor("power=off"));
        harness.Apply("power=off");
        harness.RunFor(TimeSpan.FromMinutes(10));

        Assert.Single(harness.Writes);
        Assert.Equal(["set power to off (now on)"], steps.ToList());
    }
}
