using System.Text.Json;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Venues;
using FleetControl.Simulator;
using FleetControl.Storage;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>A job against the simulator on the fake clock, with every move going through its stored form.</summary>
public sealed class JobRunTests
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
        var job = new Harness(Calibration, "power=off brightness=3 position-h=77");

        var row = Assert.Single(job.Finish().Rows);

        Assert.Equal(["PON", "VBR:041", "OTS:01", "OTS:00", "OAS", "VBR:035", "POF"], job.Bench.Writes);
        Assert.Equal(
            (OutcomeState.Applied, "77", "3", "9"),
            (row.State, row.Before["position-h"].Text, row.Before["brightness"].Text, row.After["brightness"].Text)
        );
        Assert.NotEqual("77", row.After["position-h"].Text);
        Assert.Empty(job.Bench.Status.Settings);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_kill_at_every_step_ends_the_same_and_repeats_no_action(bool isErrandDoneFirst)
    {
        var steps = new Harness(Calibration, "power=off brightness=3").Count();
        Assert.InRange(steps, 15, 40);
        for (var kill = 0; kill < steps; kill++)
        {
            var job = new Harness(Calibration, "power=off brightness=3");
            job.Run(kill);
            job.Kill(isErrandDoneFirst);

            var record = job.Finish();

            var unit = job.Bench.Unit;
            Assert.Equal(
                (kill, "off", "3", "off"),
                (kill, unit.Get("power"), unit.Get("brightness"), unit.Get("test-pattern"))
            );
            Assert.Equal(["PON", "POF"], job.Bench.Writes.Where(text => text[0] == 'P'));
            Assert.True(
                job.Bench.Writes.Count(text => text == "OAS") == 1 || record.State == JobState.Partial,
                "An action that was not done must be reported."
            );
            Assert.InRange(job.Bench.Writes.Count(text => text == "OAS"), 0, 1);
        }
    }

    [Fact]
    public void A_cancellation_at_every_step_still_restores()
    {
        for (var step = 0; step < new Harness(Calibration, "power=on brightness=3").Count() - 1; step++)
        {
            var job = new Harness(Calibration, "power=on brightness=3 shutter=closed");
            job.Run(step);

            job.Cancel();

            Assert.Equal(JobState.Cancelled, job.Finish().State);
            Assert.Equal(
                (step, "closed", "3", "off"),
                (
                    step,
                    job.Bench.Unit.Get("shutter"),
                    job.Bench.Unit.Get("brightness"),
                    job.Bench.Unit.Get("test-pattern")
                )
            );
        }
    }

    [Fact]
    public void A_restore_never_undoes_an_operators_change_made_at_any_step()
    {
        for (var step = 0; step < new Harness(Calibration, "power=off").Count(); step++)
        {
            var job = new Harness(Calibration, "power=off");
            job.Run(step);
            if (job.Phase == JobPhase.Begin)
            {
                // Between the job's reading and its own change, the job's is the newer.
                continue;
            }

            job.Bench.Tell("power=on brightness=-5");
            job.Finish();
            job.Bench.Pass(TimeSpan.FromMinutes(5));

            Assert.Equal((step, "on", "-5"), (step, job.Bench.Unit.Get("power"), job.Bench.Unit.Get("brightness")));
        }
    }

    [Fact]
    public void A_device_that_falls_short_gets_no_action_and_is_still_restored()
    {
        var job = new Harness(Calibration, "power=off");
        job.Bench.Unit.Break(Fault.NoSignal);

        var record = job.Finish();

        Assert.Equal(JobState.Partial, record.State);
        Assert.Contains("brightness: waiting for a signal", record.Summary, StringComparison.Ordinal);
        Assert.DoesNotContain("OAS", job.Bench.Writes);
        Assert.Equal("off", job.Bench.Unit.Get("power"));
    }

    [Theory]
    [InlineData("check: { temperature: { max: 20 } }", "check: temperature is 25, and should be at most 20")]
    [InlineData("{ until: { power: on }, timeout: 2m }", "after 2 min: power is off, and should be on")]
    public void A_reading_out_of_range_and_a_time_out_are_reported(string step, string reason) =>
        Assert.Equal(
            reason,
            new Harness($"job:\n  select: unit\n  steps:\n    - {step}", "power=off").Finish().Rows[0].Reason
        );

    [Theory]
    [InlineData("power=off", "", "Done")]
    [InlineData("", ", { set: { power: off } }", "Done")]
    [InlineData("", "", "Partial")]
    public void A_setting_that_waits_on_a_device_in_standby_falls_short_only_if_nobody_wants_it_off(
        string desired,
        string more,
        string state
    )
    {
        var job = new Harness(
            $"job: {{ select: unit, steps: [ {{ set: {{ shutter: closed }} }}{more} ] }}",
            "power=off"
        );
        job.Bench.Set(desired);

        var record = job.Finish();

        Assert.Equal(Enum.Parse<JobState>(state), record.State);
        Assert.Contains("shutter: waiting for", record.Rows[0].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_held_device_is_reported_and_is_no_shortfall()
    {
        var job = new Harness("job: { select: unit, steps: [ { set: { power: on } } ] }", "power=off");
        job.Bench.Tell(new ChangePart(["unit"]) { Hold = true });

        var record = job.Finish();

        Assert.Equal((JobState.Done, OutcomeState.Held), (record.State, record.Rows[0].State));
    }

    [Fact]
    public void An_operators_change_in_one_step_does_not_hide_a_failure_in_the_next()
    {
        var job = new Harness(
            "job: { select: unit, steps: [ { set: { input: dvi } }, { set: { brightness: 9 } } ] }",
            "power=on"
        );
        job.Bench.Unit.Break(Fault.NoSignal);
        while (job.Phase != JobPhase.Await)
        {
            job.Run(1);
        }

        job.Bench.Tell("input=rgb2");

        Assert.Contains("brightness: waiting for a signal", job.Finish().Summary, StringComparison.Ordinal);
    }

    private sealed class Harness
    {
        private readonly Dictionary<string, (Run Run, Func<Outcome> Outcome)> _ledger = [];
        private readonly Venue _venue;
        private SchedulerState _agenda = SchedulerState.Empty;

        public Harness(string jobs, string panel)
        {
            using var folder = new VenueFolder().With("jobs.yaml", jobs);
            (_venue, Bench) = (folder.Read(), new DeviceHarness(Models.D4000, panel));
            Store(JobControl.Decide(_agenda, _venue.Jobs[0], JobVerb.Run, "test", null, Bench.Now).Move);
        }

        public DeviceHarness Bench { get; }

        public JobPhase Phase => Current.Cursor.Phase;

        private JobRun Current => _agenda.Runs["j1"];

        public int Count() => Run(int.MaxValue);

        public int Run(int most)
        {
            var steps = 0;
            for (; steps < most && Current.State == JobState.Running; steps++)
            {
                var machine = new JobMachine(Current, _venue);
                Store(new SchedulerTransition { Delta = machine.Advance(Do(machine.Next()), Bench.Now) });
            }

            return steps;
        }

        public JobRecord Finish()
        {
            Count();
            return Current.ToRecord(Bench.Now);
        }

        public void Cancel() =>
            Store(JobControl.Decide(_agenda, _venue.Jobs[0], JobVerb.Cancel, "test", null, Bench.Now).Move);

        /// <summary>Only what was stored is left: the agenda, the ledger and the desired state.</summary>
        public void Kill(bool isErrandDoneFirst)
        {
            if (isErrandDoneFirst)
            {
                Do(new JobMachine(Current, _venue).Next());
                Bench.Pass(TimeSpan.FromSeconds(1));
            }

            foreach (
                var (key, change) in _ledger
                    .Where(change => change.Value.Run.Title.StartsWith("do", StringComparison.Ordinal))
                    .ToList()
            )
            {
                _ledger[key] = change with { Outcome = () => Outcome.Unknown("auto-setup", "the server restarted") };
            }

            Bench.State = new DeviceState(Bench.State.Spec) { Desired = Bench.State.Desired };
        }

        private void Store(SchedulerTransition move) =>
            _agenda = _agenda.After(
                JsonSerializer.Deserialize<SchedulerTransition>(
                    JsonSerializer.Serialize(move, StoredJson.Options),
                    StoredJson.Options
                )!
            );

        private JobEffectResult Do(JobEffect errand)
        {
            switch (errand)
            {
                case JobEffect.ReadDevices { Names.IsEmpty: false } look:
                    Bench.State = Bench.State.WithRefreshRequested(Bench.Now, look.Names["unit"]);
                    Bench.Until(() => Bench.State.IsRefreshed);
                    return Seen();
                case JobEffect.SubmitStep submit when !_ledger.ContainsKey(submit.Key):
                    var outcome = Bench.Tell(submit.Request.Parts[0]);
                    _ledger[submit.Key] = (
                        new Run($"{Bench.Revision}", submit.Request.Title, "", default, RunState.Running, []),
                        outcome
                    );
                    return Do(errand);
                case JobEffect.SubmitStep submit:
                    return JobEffectResult.Nothing with { Run = _ledger[submit.Key].Run };
                case JobEffect.AwaitRun follow:
                    var change = _ledger.Values.Single(known => known.Run.Id == follow.RunId);
                    var end = Bench.Follow(change.Outcome);
                    return JobEffectResult.Nothing with
                    {
                        Run = change.Run with { Devices = [DeviceOutcome.Of("unit", end)] },
                    };
                case JobEffect.Sleep sleep:
                    Bench.Clock.SetUtcNow(sleep.Until > Bench.Now ? sleep.Until : Bench.Now);
                    return JobEffectResult.Nothing;
                case JobEffect.AwaitReadings { Names.IsEmpty: false } watch:
                    Bench.Until(() => watch.IsMet(Bench.Status) || Bench.Now >= watch.Deadline);
                    return Seen();
                default:
                    return JobEffectResult.Nothing;
            }
        }

        private JobEffectResult Seen() => new(JobEffectResult.Nothing.Statuses.Add("unit", Bench.Status));
    }
}
