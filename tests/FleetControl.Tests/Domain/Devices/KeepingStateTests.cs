using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Venues;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>How a device is brought to its desired state and kept there.</summary>
public sealed class KeepingStateTests
{
    private static readonly TimeSpan AnHour = TimeSpan.FromHours(1);
    private static readonly TimeSpan AMinute = TimeSpan.FromMinutes(1);

    [Fact]
    public void A_device_that_is_as_desired_gets_no_more_writes()
    {
        var harness = new DeviceHarness(Models.D4000);
        harness.Apply("power=on input=dvi keystone=4 brightness=2");
        harness.Simulated.ClearReceivedCommands();

        Assert.Equal(OutcomeState.Applied, harness.Apply("power=on input=dvi keystone=4 brightness=2").State);
        harness.RunFor(TimeSpan.FromMinutes(10));

        Assert.Empty(harness.Writes);
    }

    [Fact]
    public void A_recall_reads_the_device_instead_of_trusting_the_last_poll()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Apply("keystone=4");
        harness.SetAtPanel("keystone=9");

        harness.Apply("keystone=4");

        Assert.Equal("4", harness.Simulated.GetPanelValue("keystone"));
    }

    [Fact]
    public void After_ignition_a_projector_is_sent_nothing_for_a_while_and_is_shown_as_warming()
    {
        var harness = new DeviceHarness(Models.D4000);

        harness.Apply("power=on input=dvi");

        var ignition = Assert.Single(harness.Simulated.ReceivedCommands, command => command.Text == "PON");
        var next = harness.Simulated.ReceivedCommands.SkipWhile(command => command.Text != "PON").ElementAt(1);
        Assert.True(next.ReceivedAt - ignition.ReceivedAt >= TimeSpan.FromSeconds(10));
        Assert.Contains(harness.Statuses, status =>
            status[Names.Power] == Value.Warming && status.Settings[Names.Input].Reason == "warming up"
        );
    }

    [Fact]
    public void Silence_for_a_minute_after_ignition_is_not_offline()
    {
        var harness = new DeviceHarness(Models.D4000);
        var outcome = harness.Submit("power=on");
        harness.RunUntil(() => harness.Writes.Length == 1);

        harness.Simulated.InjectFault(Fault.Silent);
        harness.RunFor(AMinute);
        harness.Simulated.ClearFault(Fault.Silent);

        Assert.Equal(OutcomeState.Applied, harness.RunToEnd(outcome).State);
        Assert.DoesNotContain(harness.Statuses, status => status.Presence == Presence.Offline);
        Assert.Equal(["PON"], harness.Writes);
    }

    [Fact]
    public void Power_on_waits_for_the_end_of_cooling()
    {
        var harness = new DeviceHarness(Models.F300, "power=on");
        harness.Submit("power=off");
        harness.RunUntil(() => harness.Writes.Length == 1);

        Assert.Equal(OutcomeState.Applied, harness.Apply("power=on").State);

        Assert.Equal(["POF", "PON"], harness.Writes);
        Assert.DoesNotContain(harness.Simulated.ReceivedCommands, command => command.WasRefused);
    }

    [Fact]
    public void A_refusal_is_retried_slowly_and_lands_soon_after_the_signal_comes()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on input=dvi signal=absent");

        var outcome = harness.Apply("position-h=100");
        harness.RunFor(TimeSpan.FromMinutes(10));
        var attempts = harness.Writes.Length;
        harness.SetAtPanel("signal=present");
        var took = harness.RunUntil(() => harness.Status.Settings["position-h"].State == SettingState.Applied);

        Assert.StartsWith("position-h: waiting for a signal on dvi", outcome.Reason, StringComparison.Ordinal);
        Assert.InRange(attempts, 2, 35);
        Assert.InRange(took.TotalSeconds, 0, 15);
    }

    [Fact]
    public void A_change_that_is_taken_back_while_the_device_still_reports_the_old_value_is_undone()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on shutter=open");
        harness.Submit("shutter=closed");
        harness.RunUntil(() => harness.Writes.Length == 1);

        var outcome = harness.Submit("shutter=open");
        harness.State = harness.State.AfterReply(
            new DeviceRequest.Read(Names.Shutter),
            new DeviceReply.Answered(Value.Open),
            jitter: 0,
            harness.Now
        );

        Assert.Equal(Outcome.Applied, harness.RunToEnd(outcome));
        Assert.Equal(["OSH:1", "OSH:0"], harness.Writes);
    }

    [Fact]
    public void The_refusal_of_a_value_that_was_replaced_on_the_wire_does_not_reject_the_new_one()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Submit("display-lines=1200");
        harness.RunUntil(() => harness.State.Decide(harness.Now).Next?.Request is DeviceRequest.Write);
        var write = harness.State.Decide(harness.Now).Next!.Request;

        var outcome = harness.Submit("display-lines=600");
        var refusal = Assert.IsType<DeviceReply.Refused>(harness.Exchange(write));
        harness.State = harness.State.AfterReply(write, refusal, jitter: 0, harness.Now);

        Assert.Equal(Outcome.Applied, harness.RunToEnd(outcome));
        Assert.Equal("600", harness.Simulated.GetPanelValue("display-lines"));
    }

    [Fact]
    public void The_preflight_check_knows_a_value_that_the_device_has_rejected()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Apply("display-lines=1200");

        var problem = Assert.Single(Check("display-lines=1200"));
        Assert.StartsWith("display-lines: the device did not take 1200", problem.Reason, StringComparison.Ordinal);
        Assert.Empty(Check("display-lines=600"));

        IEnumerable<PreflightProblem> Check(string scene) =>
            Preflight.Check(harness.State.Spec, harness.Status, harness.PartFor(scene), new Thresholds());
    }

    [Fact]
    public void A_value_past_the_signals_limit_is_rejected_with_that_reason_and_sent_once()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");

        var outcome = harness.Apply("display-lines=1200 keystone=1");
        harness.RunFor(AnHour);

        const string Reason =
            "display-lines: the device did not take 1200: "
            + "the limit depends on the signal, and is its total lines minus 6 (ER402)";
        Assert.Equal(new Outcome(OutcomeState.Rejected, Reason), outcome);
        Assert.Equal(["VDL:1200", "OKS:128"], harness.Writes);
        Assert.All(harness.Statuses[^100..], status =>
            Assert.Equal(SettingState.Applied, status.Settings["keystone"].State)
        );

        var statesSinceRejection = harness
            .Statuses.Select(status => status.Settings.GetValueOrDefault("display-lines")?.State)
            .SkipWhile(state => state != SettingState.Rejected)
            .ToList();
        Assert.NotEmpty(statesSinceRejection);
        Assert.All(statesSinceRejection, state => Assert.Equal(SettingState.Rejected, state));
    }

    [Fact]
    public void Drift_is_reported_and_left_until_the_next_recall()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Apply("input=dvi");
        harness.SetAtPanel("input=video");

        harness.RunFor(AMinute);

        Assert.Equal(
            new SettingStatus(SettingState.Drifted, "changed at the device to video"),
            harness.Status.Settings[Names.Input]
        );
        Assert.Equal(["IIS:DVI"], harness.Writes);
        Assert.Equal(OutcomeState.Applied, harness.Apply("input=dvi").State);
    }

    [Fact]
    public void Drift_is_put_back_when_enforced()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on", device =>
            device with
            {
                Drift = DriftPolicy.Enforce,
            }
        );
        harness.Apply("input=dvi");
        harness.SetAtPanel("input=video");

        harness.RunFor(AMinute);

        Assert.Equal(["IIS:DVI", "IIS:DVI"], harness.Writes);
    }

    [Fact]
    public void A_held_device_gets_no_writes_until_it_is_released()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on", device =>
            device with
            {
                Drift = DriftPolicy.Enforce,
            }
        );
        harness.Submit(new ChangePart([]) { Hold = true });

        Assert.Equal(OutcomeState.Held, harness.Apply("input=dvi").State);
        Assert.Equal(OutcomeState.Held, harness.RunAction("auto-setup").State);
        harness.RunFor(AMinute);
        Assert.Empty(harness.Writes);

        var release = harness.Submit(new ChangePart([]) { Hold = false });
        Assert.Equal(Outcome.Applied, harness.RunToEnd(release));
        Assert.Equal(["IIS:DVI"], harness.Writes);
    }

    [Fact]
    public void A_release_falls_short_if_the_device_cannot_be_brought_back()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        harness.Submit(new ChangePart([]) { Hold = true });
        harness.Apply("input=dvi");
        harness.Simulated.InjectFault(Fault.Silent);

        var release = harness.Submit(new ChangePart([]) { Hold = false });

        Assert.Equal(OutcomeState.Offline, harness.RunToEnd(release).State);
    }

    [Fact]
    public void An_unreachable_device_is_not_shown_as_off()
    {
        var harness = new DeviceHarness(Models.D4000, "power=off");
        Assert.Equal(Value.Off, harness.Status[Names.Power]);

        harness.Simulated.InjectFault(Fault.Silent);
        harness.RunUntil(() => harness.Status.Presence == Presence.Offline);

        Assert.Empty(harness.Status.Observed);
    }

    [Fact]
    public void Settings_that_wait_for_a_power_on_are_dormant_and_follow_it()
    {
        var harness = new DeviceHarness(Models.D4000, "power=off");

        Assert.Equal(OutcomeState.Applied, harness.Apply("power=off brightness=3").State);
        Assert.True(harness.Status.Settings["brightness"].IsDormant);

        harness.Apply("power=on");
        harness.RunFor(AMinute);
        Assert.Equal(["PON", "VBR:035"], harness.Writes);
    }
}
