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

public sealed class KeepingStateTests
{
    private static readonly TimeSpan AnHour = TimeSpan.FromHours(1);
    private static readonly TimeSpan AMinute = TimeSpan.FromMinutes(1);

    [Fact]
    public void A_device_that_is_there_gets_no_more_writes()
    {
        var bench = new DeviceHarness(Models.D4000);
        bench.Set("power=on input=dvi keystone=4 brightness=2");
        bench.Unit.ClearReceived();

        Assert.Equal(OutcomeState.Applied, bench.Set("power=on input=dvi keystone=4 brightness=2").State);
        bench.Pass(TimeSpan.FromMinutes(10));

        Assert.Empty(bench.Writes);
    }

    [Fact]
    public void A_recall_reads_the_device_instead_of_trusting_the_last_poll()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");
        bench.Set("keystone=4");
        bench.Panel("keystone=9");

        bench.Set("keystone=4");

        Assert.Equal("4", bench.Unit.Get("keystone"));
    }

    [Fact]
    public void After_ignition_it_is_left_in_peace_and_shown_as_warming()
    {
        var bench = new DeviceHarness(Models.D4000);

        bench.Set("power=on input=dvi");

        var (ignition, next) = bench
            .Unit.Received.Zip(bench.Unit.Received.Skip(1))
            .Single(pair => pair.First.Text == "PON");
        Assert.True(next.At - ignition.At >= TimeSpan.FromSeconds(10));
        Assert.Contains(bench.Seen, status =>
            status[Names.Power] == Value.Warming && status.Settings[Names.Input].Reason == "warming up"
        );
    }

    [Fact]
    public void Silence_for_a_minute_after_ignition_is_not_offline()
    {
        var bench = new DeviceHarness(Models.D4000);
        var outcome = bench.Tell("power=on");
        bench.Until(() => bench.Writes.Length == 1);

        bench.Unit.Break(Fault.Silent);
        bench.Pass(AMinute);
        bench.Unit.Mend(Fault.Silent);

        Assert.Equal(OutcomeState.Applied, bench.Follow(outcome).State);
        Assert.DoesNotContain(bench.Seen, status => status.Presence == Presence.Offline);
        Assert.Equal(["PON"], bench.Writes);
    }

    [Fact]
    public void Power_on_waits_for_the_end_of_cooling()
    {
        var bench = new DeviceHarness(Models.F300, "power=on");
        bench.Tell("power=off");
        bench.Until(() => bench.Writes.Length == 1);

        Assert.Equal(OutcomeState.Applied, bench.Set("power=on").State);

        Assert.Equal(["POF", "PON"], bench.Writes);
        Assert.DoesNotContain(bench.Unit.Received, command => command.Refused);
    }

    [Fact]
    public void A_refusal_is_retried_slowly_and_lands_soon_after_the_signal_comes()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on input=dvi signal=absent");

        var outcome = bench.Set("position-h=100");
        bench.Pass(TimeSpan.FromMinutes(10));
        var attempts = bench.Writes.Length;
        bench.Panel("signal=present");
        var took = bench.Until(() => bench.Status.Settings["position-h"].State == SettingState.Applied);

        Assert.StartsWith("position-h: waiting for a signal on dvi", outcome.Reason, StringComparison.Ordinal);
        Assert.InRange(attempts, 2, 35);
        Assert.InRange(took.TotalSeconds, 0, 15);
    }

    [Fact]
    public void A_change_that_is_taken_back_while_the_device_still_reports_the_old_value_is_undone()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on shutter=open");
        bench.Tell("shutter=closed");
        bench.Until(() => bench.Writes.Length == 1);

        var outcome = bench.Tell("shutter=open");
        bench.State = bench.State.AfterReply(
            new DeviceRequest.Read(Names.Shutter),
            new DeviceReply.Answered(Value.Open),
            0,
            bench.Now
        );

        Assert.Equal(Outcome.Applied, bench.Follow(outcome));
        Assert.Equal(["OSH:1", "OSH:0"], bench.Writes);
    }

    [Fact]
    public void The_refusal_of_a_value_that_was_replaced_on_the_wire_does_not_reject_the_new_one()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");
        bench.Tell("display-lines=1200");
        bench.Until(() => bench.State.Decide(bench.Now).Next?.Request is DeviceRequest.Write);
        var write = bench.State.Decide(bench.Now).Next!.Request;

        var outcome = bench.Tell("display-lines=600");
        bench.State = bench.State.AfterReply(
            write,
            Assert.IsType<DeviceReply.Refused>(bench.Exchange(write)),
            0,
            bench.Now
        );

        Assert.Equal((Outcome.Applied, "600"), (bench.Follow(outcome), bench.Unit.Get("display-lines")));
    }

    [Fact]
    public void The_check_before_doors_knows_a_value_that_the_device_has_rejected()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");
        bench.Set("display-lines=1200");

        Assert.StartsWith(
            "display-lines: the device did not take 1200",
            Assert.Single(Check("display-lines=1200")).Reason,
            StringComparison.Ordinal
        );
        Assert.Empty(Check("display-lines=600"));

        IEnumerable<PreflightProblem> Check(string scene) =>
            Preflight.Check(
                bench.State.Spec,
                bench.Status,
                Models.Order(bench.State.Spec.Profile, scene),
                new Thresholds()
            );
    }

    [Fact]
    public void A_value_past_the_signals_limit_is_rejected_with_that_reason_and_sent_once()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");

        var outcome = bench.Set("display-lines=1200 keystone=1");
        bench.Pass(AnHour);

        Assert.Equal(
            new Outcome(
                OutcomeState.Rejected,
                "display-lines: the device did not take 1200 (ER402): the limit depends on the signal, and is its total lines minus 6"
            ),
            outcome
        );
        Assert.DoesNotContain(bench.Seen[^100..], status => status.Settings["keystone"].State != SettingState.Applied);
        Assert.Single(
            bench.Seen.Select(status => status.Settings.GetValueOrDefault("display-lines")?.State).Distinct(),
            SettingState.Rejected
        );
        Assert.DoesNotContain("VDL:1200", bench.Writes.Skip(1));
    }

    [Fact]
    public void Drift_is_reported_and_left_until_the_next_recall()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");
        bench.Set("input=dvi");
        bench.Panel("input=video");

        bench.Pass(AMinute);

        Assert.Equal(
            new SettingStatus(SettingState.Drifted, "changed at the device to video"),
            bench.Status.Settings[Names.Input]
        );
        Assert.Equal(["IIS:DVI"], bench.Writes);
        Assert.Equal(OutcomeState.Applied, bench.Set("input=dvi").State);
    }

    [Fact]
    public void Drift_is_put_back_when_enforced()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on", device => device with { Drift = DriftPolicy.Enforce });
        bench.Set("input=dvi");
        bench.Panel("input=video");

        bench.Pass(AMinute);

        Assert.Equal(["IIS:DVI", "IIS:DVI"], bench.Writes);
    }

    [Fact]
    public void A_held_device_gets_no_writes_until_it_is_released()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on", device => device with { Drift = DriftPolicy.Enforce });
        bench.Tell(new ChangePart([]) { Hold = true });

        Assert.Equal(OutcomeState.Held, bench.Set("input=dvi").State);
        Assert.Equal(OutcomeState.Held, bench.Do("auto-setup").State);
        bench.Pass(AMinute);
        Assert.Empty(bench.Writes);

        Assert.Equal(Outcome.Applied, bench.Follow(bench.Tell(new ChangePart([]) { Hold = false })));
        Assert.Equal(["IIS:DVI"], bench.Writes);
    }

    [Fact]
    public void A_release_falls_short_if_the_device_cannot_be_brought_back()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");
        bench.Tell(new ChangePart([]) { Hold = true });
        bench.Set("input=dvi");
        bench.Unit.Break(Fault.Silent);

        Assert.Equal(OutcomeState.Offline, bench.Follow(bench.Tell(new ChangePart([]) { Hold = false })).State);
    }

    [Fact]
    public void An_unreachable_device_is_not_shown_as_off()
    {
        var bench = new DeviceHarness(Models.D4000, "power=off");
        Assert.Equal(Value.Off, bench.Status[Names.Power]);

        bench.Unit.Break(Fault.Silent);
        bench.Until(() => bench.Status.Presence == Presence.Offline);

        Assert.Empty(bench.Status.Observed);
    }

    [Fact]
    public void Settings_that_wait_for_a_power_on_are_dormant_and_follow_it()
    {
        var bench = new DeviceHarness(Models.D4000, "power=off");

        Assert.Equal(OutcomeState.Applied, bench.Set("power=off brightness=3").State);
        Assert.True(bench.Status.Settings["brightness"].IsDormant);

        bench.Set("power=on");
        bench.Pass(AMinute);
        Assert.Equal(["PON", "VBR:035"], bench.Writes);
    }

    [Fact]
    public void An_action_that_got_no_answer_is_reported_and_never_sent_again()
    {
        var bench = new DeviceHarness(Models.F300, "power=on");
        bench.Unit.Break(Fault.Silent);

        var outcome = bench.Do("auto-setup");
        bench.Unit.Mend(Fault.Silent);
        bench.Pass(TimeSpan.FromMinutes(5));

        Assert.Contains("not known whether auto-setup was done", outcome.Reason, StringComparison.Ordinal);
        Assert.Equal(["OAS"], bench.Writes);
    }

    [Fact]
    public void An_action_that_the_table_refuses_is_not_sent_and_does_not_wait()
    {
        var bench = new DeviceHarness(Models.F300, "power=on shutter=closed");

        Assert.Equal(
            new Outcome(OutcomeState.Blocked, "not sent: not possible while shutter is closed"),
            bench.Do("auto-setup")
        );
        bench.Set("shutter=open");
        bench.Pass(AMinute);

        Assert.Equal(["OSH:0"], bench.Writes);
    }

    [Fact]
    public void An_action_expires_while_the_device_is_busy()
    {
        var bench = new DeviceHarness(Models.F300, "power=on");
        bench.Tell("power=off");

        Assert.Equal(
            new Outcome(OutcomeState.Blocked, "not sent: the device was busy for 60 s"),
            bench.Do("auto-setup")
        );
    }

    [Fact]
    public void Retries_back_off_with_jitter_and_never_end()
    {
        var failure = new DeviceReply.Failed(FailureKind.Unreachable, "gone");
        var now = DateTimeOffset.UnixEpoch;

        var waits = Waits(jitter: 1);

        Assert.Equal([0.25, 0.5, 1, 2, 4, 5], waits[..6]);
        Assert.Equal(5, waits[^1]);
        Assert.Equal(2.5, Waits(jitter: 0)[^1]);

        double[] Waits(double jitter)
        {
            var contact = ConnectionState.Answering;
            return
            [
                .. Enumerable
                    .Range(0, 10_000)
                    .Select(_ =>
                        ((contact = contact.Failed(failure, false, false, jitter, now)).RetryAt - now).TotalSeconds
                    ),
            ];
        }
    }
}
