using System.Text.Json;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Venues;
using FleetControl.Storage;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>
/// One run of a job against the simulator on the fake clock, with every transition going through its stored form.
/// </summary>
internal sealed class JobHarness
{
    private const string DeviceId = "unit";

    private readonly Dictionary<string, SubmittedChange> _changesByKey = [];
    private readonly Venue _venue;
    private SchedulerState _state = SchedulerState.Empty;

    public JobHarness(string jobsYaml, string panel)
    {
        using var folder = new VenueFolder().WithFile("jobs.yaml", jobsYaml);
        _venue = folder.ReadVenue();
        Device = new DeviceHarness(Models.D4000, panel);
        Command(JobVerb.Run);
    }

    public DeviceHarness Device { get; }

    public JobPhase Phase => CurrentRun.Cursor.Phase;

    private JobRun CurrentRun => _state.Runs["j1"];

    /// <returns>How many transitions it made, which is fewer if the run ended first.</returns>
    public int Advance(int maxTransitions)
    {
        var transitions = 0;
        while (transitions < maxTransitions && CurrentRun.State == JobState.Running)
        {
            var machine = new JobMachine(CurrentRun, _venue);
            var result = Execute(machine.GetNextEffect());
            Store(new SchedulerTransition { Delta = machine.Advance(result, Device.Now) });
            transitions++;
        }

        return transitions;
    }

    /// <returns>How many transitions it took.</returns>
    public int AdvanceToEnd() => Advance(int.MaxValue);

    public void AdvanceTo(JobPhase phase)
    {
        while (Phase != phase)
        {
            Assert.Equal(JobState.Running, CurrentRun.State);
            Advance(1);
        }
    }

    public JobRecord Finish()
    {
        AdvanceToEnd();
        return CurrentRun.ToRecord(Device.Now);
    }

    /// <summary>The effect takes place, but the run does not get its result.</summary>
    public void ExecuteNextEffect() => Execute(new JobMachine(CurrentRun, _venue).GetNextEffect());

    public void Cancel() => Command(JobVerb.Cancel);

    /// <summary>Only what was stored is left: the scheduler's state, the ledger and the desired state.</summary>
    public void Kill(bool isEffectDoneFirst)
    {
        if (isEffectDoneFirst)
        {
            ExecuteNextEffect();
            Device.RunFor(TimeSpan.FromSeconds(1));
        }

        foreach (var (key, change) in _changesByKey.ToList())
        {
            var isAction = change.Run.Title.StartsWith("do", StringComparison.Ordinal);
            if (isAction)
            {
                var unknown = Outcome.Unknown("auto-setup", "the server restarted");
                _changesByKey[key] = change with { GetOutcome = () => unknown };
            }
        }

        Device.State = new DeviceState(Device.State.Spec) { Desired = Device.State.Desired };
    }

    private void Command(JobVerb verb)
    {
        var decision = JobControl.Decide(_state, _venue.Jobs[0], verb, new Caller("test"), Device.Now);
        Store(decision.Transition);
    }

    private void Store(SchedulerTransition transition)
    {
        var json = JsonSerializer.Serialize(transition, StoredJson.Options);
        _state = _state.After(JsonSerializer.Deserialize<SchedulerTransition>(json, StoredJson.Options)!);
    }

    private JobEffectResult Execute(JobEffect effect) =>
        effect switch
        {
            JobEffect.ReadDevices { NamesByDevice.IsEmpty: false } read => Read(read),
            JobEffect.SubmitStep submit => Submit(submit),
            JobEffect.AwaitRun awaitRun => AwaitRun(awaitRun),
            JobEffect.Sleep sleep => Sleep(sleep),
            JobEffect.AwaitReadings { NamesByDevice.IsEmpty: false } awaitReadings => AwaitReadings(awaitReadings),
            _ => JobEffectResult.Nothing,
        };

    private JobEffectResult Read(JobEffect.ReadDevices effect)
    {
        Device.State = Device.State.WithRefreshRequested(Device.Now, effect.NamesByDevice[DeviceId]);
        Device.RunUntil(() => Device.State.IsRefreshed);
        return GetStatusResult();
    }

    private JobEffectResult Submit(JobEffect.SubmitStep effect)
    {
        if (_changesByKey.TryGetValue(effect.Key, out var earlier))
        {
            return JobEffectResult.Of(earlier.Run);
        }

        var getOutcome = Device.Submit(effect.Request.Parts[0]);
        var run = new Run($"{Device.Revision}", effect.Request.Title, "", default, RunState.Running, []);
        _changesByKey[effect.Key] = new SubmittedChange(run, getOutcome);
        return JobEffectResult.Of(run);
    }

    private JobEffectResult AwaitRun(JobEffect.AwaitRun effect)
    {
        var change = _changesByKey.Values.Single(known => known.Run.Id == effect.RunId);
        var outcome = Device.RunToEnd(change.GetOutcome);
        return JobEffectResult.Of(change.Run with { Devices = [DeviceOutcome.From(DeviceId, outcome)] });
    }

    private JobEffectResult Sleep(JobEffect.Sleep effect)
    {
        if (effect.Until > Device.Now)
        {
            Device.Clock.SetUtcNow(effect.Until);
        }

        return JobEffectResult.Nothing;
    }

    private JobEffectResult AwaitReadings(JobEffect.AwaitReadings effect)
    {
        Device.RunUntil(() => effect.IsMet(Device.Status) || Device.Now >= effect.Deadline);
        return GetStatusResult();
    }

    private JobEffectResult GetStatusResult() => new(JobEffectResult.Nothing.Statuses.Add(DeviceId, Device.Status));

    /// <summary>What the ledger would know of a change.</summary>
    private sealed record SubmittedChange(Run Run, Func<Outcome> GetOutcome);
}
