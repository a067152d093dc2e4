using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Scheduling;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>Whole runs of a job, through all their phases.</summary>
public sealed class JobMachineTests
{
    private const string Calibration = """
        job:
          select: unit
          restore: true
          steps:
            - set: { power: on, shutter: open, brightness: 9 }
            - wait: 20m
            - set: { test-pattern: white }
            - set: { test-pattern: off }
            - do: auto-setup
            - until: { power: on }
            - check: { temperature: [10, 40] }
        """;

    [Fact]
    public void A_calibration_reports_before_and_after_and_puts_back_what_it_changed()
    {
        var job = new JobHarness(Calibration, "power=off brightness=3 position-h=77");

        var row = Assert.Single(job.Finish().Rows);

        Assert.Equal(["PON", "VBR:041", "OTS:01", "OTS:00", "OAS", "VBR:035", "POF"], job.Device.Writes);
        Assert.Equal(OutcomeState.Applied, row.State);
        Assert.Equal("3", row.Before["brightness"].Text);
        Assert.Equal("9", row.After["brightness"].Text);
        Assert.Equal("77", row.Before["position-h"].Text);
        Assert.NotEqual("77", row.After["position-h"].Text);
        Assert.Empty(job.Device.Status.Settings);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_kill_at_every_step_ends_the_same_and_repeats_no_action(bool isEffectDoneFirst)
    {
        const string Panel = "power=off brightness=3";

        Assert.All(Enumerable.Range(0, CountTransitions(Panel)), killAfter =>
        {
            var job = new JobHarness(Calibration, Panel);
            job.Advance(killAfter);
            job.Kill(isEffectDoneFirst);

            var record = job.Finish();

            Assert.Equal("off", job.Device.Simulated.GetPanelValue("power"));
            Assert.Equal("3", job.Device.Simulated.GetPanelValue("brightness"));
            Assert.Equal("off", job.Device.Simulated.GetPanelValue("test-pattern"));
            Assert.Equal(["PON", "POF"], job.Device.Writes.Where(command => command[0] == 'P'));
            var actionCount = job.Device.Writes.Count(command => command == "OAS");
            Assert.InRange(actionCount, 0, 1);
            Assert.True(
                actionCount == 1 || record.State == JobState.Partial,
                "An action that was not done must be reported."
            );
        });
    }

    [Fact]
    public void A_cancellation_at_every_step_still_restores()
    {
        Assert.All(Enumerable.Range(0, CountTransitions("power=on brightness=3") - 1), cancelAfter =>
        {
            var job = new JobHarness(Calibration, "power=on brightness=3 shutter=closed");
            job.Advance(cancelAfter);

            job.Cancel();

            Assert.Equal(JobState.Cancelled, job.Finish().State);
            Assert.Equal("closed", job.Device.Simulated.GetPanelValue("shutter"));
            Assert.Equal("3", job.Device.Simulated.GetPanelValue("brightness"));
            Assert.Equal("off", job.Device.Simulated.GetPanelValue("test-pattern"));
        });
    }

    [Fact]
    public void A_change_that_is_on_its_way_when_the_run_is_cancelled_is_still_restored()
    {
        var job = new JobHarness(
            "job: { select: unit, restore: true, steps: [ { set: { brightness: 9 } } ] }",
            "power=on brightness=3"
        );
        job.AdvanceTo(JobPhase.Begin);
        job.ExecuteNextEffect();
        job.Device.RunUntil(() => job.Device.Simulated.GetPanelValue("brightness") == "9");

        job.Cancel();
        job.Finish();

        Assert.Equal("3", job.Device.Simulated.GetPanelValue("brightness"));
    }

    [Fact]
    public void A_restore_never_undoes_an_operators_change_made_at_any_step()
    {
        Assert.All(Enumerable.Range(0, CountTransitions("power=off")), changeAfter =>
        {
            var job = new JobHarness(Calibration, "power=off");
            job.Advance(changeAfter);
            if (job.Phase == JobPhase.Begin)
            {
                // Between the job's reading and its own change, the job's is the newer.
                return;
            }

            job.Device.Submit("power=on brightness=-5");
            job.Finish();
            job.Device.RunFor(TimeSpan.FromMinutes(5));

            Assert.Equal("on", job.Device.Simulated.GetPanelValue("power"));
            Assert.Equal("-5", job.Device.Simulated.GetPanelValue("brightness"));
        });
    }

    [Fact]
    public void A_device_that_falls_short_gets_no_action_and_is_still_restored()
    {
        var job = new JobHarness(Calibration, "power=off");
        job.Device.Simulated.InjectFault(Fault.NoSignal);

        var record = job.Finish();

        Assert.Equal(JobState.Partial, record.State);
        Assert.Contains("brightness: waiting for a signal", record.Summary, StringComparison.Ordinal);
        Assert.DoesNotContain("OAS", job.Device.Writes);
        Assert.Equal("off", job.Device.Simulated.GetPanelValue("power"));
    }

    [Theory]
    [InlineData("check: { temperature: { max: 20 } }", "check: temperature is 25, and should be at most 20")]
    [InlineData("{ until: { power: on }, timeout: 2m }", "after 2 min: power is off, and should be on")]
    public void A_reading_out_of_range_and_a_time_out_are_reported(string step, string reason)
    {
        var job = new JobHarness($"job:\n  select: unit\n  steps:\n    - {step}", "power=off");

        Assert.Equal(reason, job.Finish().Rows[0].Reason);
    }

    [Theory]
    [InlineData("power=off", "", nameof(JobState.Done))]
    [InlineData("", ", { set: { power: off } }", nameof(JobState.Done))]
    [InlineData("", "", nameof(JobState.Partial))]
    public void A_setting_that_waits_on_a_device_in_standby_falls_short_only_if_nobody_wants_it_off(
        string desired,
        string laterSteps,
        string expectedState
    )
    {
        var jobsYaml = $"job: {{ select: unit, steps: [ {{ set: {{ shutter: closed }} }}{laterSteps} ] }}";
        var job = new JobHarness(jobsYaml, "power=off");
        job.Device.Apply(desired);

        var record = job.Finish();

        Assert.Equal(Enum.Parse<JobState>(expectedState), record.State);
        Assert.Contains("shutter: waiting for", record.Rows[0].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_held_device_is_reported_and_is_no_shortfall()
    {
        var job = new JobHarness("job: { select: unit, steps: [ { set: { power: on } } ] }", "power=off");
        job.Device.Submit(new ChangePart(["unit"]) { Hold = true });

        var record = job.Finish();

        Assert.Equal(JobState.Done, record.State);
        Assert.Equal(OutcomeState.Held, record.Rows[0].State);
    }

    [Fact]
    public void An_operators_change_in_one_step_does_not_hide_a_failure_in_the_next()
    {
        var job = new JobHarness(
            "job: { select: unit, steps: [ { set: { input: dvi } }, { set: { brightness: 9 } } ] }",
            "power=on"
        );
        job.Device.Simulated.InjectFault(Fault.NoSignal);
        job.AdvanceTo(JobPhase.Await);

        job.Device.Submit("input=rgb2");

        Assert.Contains("brightness: waiting for a signal", job.Finish().Summary, StringComparison.Ordinal);
    }

    /// <summary>Of an undisturbed calibration. The range keeps a loop over them from passing by being empty.</summary>
    private static int CountTransitions(string panel)
    {
        var count = new JobHarness(Calibration, panel).AdvanceToEnd();
        Assert.InRange(count, 15, 40);
        return count;
    }
}
