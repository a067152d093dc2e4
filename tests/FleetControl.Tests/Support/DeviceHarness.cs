using System.Text.Json;
using FleetControl.Actors.Persistence;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Protocols;
using FleetControl.Simulator;
using FleetControl.Storage;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Support;

/// <summary>
/// One device's decisions and its real codec, against the simulator, on a fake clock and with the manual's real
/// timings. It is the actor's loop without the actor, so hours pass in milliseconds.
/// </summary>
internal sealed class DeviceHarness
{
    private const int MaxSteps = 100_000;

    private static readonly TimeSpan FirstSurveyDuration = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ConditionTimeout = TimeSpan.FromMinutes(30);

    private readonly Session _session;
    private readonly SimulatedChannel _wire;

    /// <param name="panel">How the device is set at the start, as in "power=on input=dvi".</param>
    /// <param name="adjust">Changes the device's row of the device list.</param>
    public DeviceHarness(string model, string panel = "", Func<DeviceSpec, DeviceSpec>? adjust = null)
    {
        var spec = Models.CreateDeviceSpec(model);
        if (adjust is not null)
        {
            spec = adjust(spec);
        }

        // The log is not capped: an hour of polls would push the writes out of it, and hide them from a test.
        var options = new SimulationOptions { Clock = Clock, LogCapacity = int.MaxValue };
        Simulated = SimulatedModels.Create(
            "unit",
            model,
            null,
            options,
            Models.GetLanAccess(model, spec.Password?.GetPlainText())
        );
        SetAtPanel(panel);
        State = new DeviceState(spec);
        var family = Families.Of(spec.Profile);
        _wire = new SimulatedChannel(
            new SimulatedBus([Simulated]),
            Clock,
            family.GapOf(spec),
            spec.Profile.Timing.Timeout
        );
        _session = family.CreateSession(_wire, spec);
        RunFor(FirstSurveyDuration);
        Simulated.ClearReceivedCommands();
    }

    /// <summary>That of the latest change.</summary>
    public long Revision { get; private set; }

    public FakeTimeProvider Clock { get; } = new();

    public SimulatedDevice Simulated { get; }

    public DeviceState State { get; set; }

    public DeviceStatus Status => State.Decide(Now).Status;

    /// <summary>When each Wake-on-LAN packet was sent.</summary>
    public List<DateTimeOffset> WakePackets { get; } = [];

    /// <summary>Every status it has gone through.</summary>
    public List<DeviceStatus> Statuses { get; } = [];

    /// <summary>The writes and actions that the device has received, refused ones included.</summary>
    public string[] Writes =>
        [.. Simulated.ReceivedCommands.Where(command => command.IsWrite).Select(command => command.Text)];

    public DateTimeOffset Now => Clock.GetUtcNow();

    /// <summary>The lines of its history of one kind.</summary>
    public string[] History(string kind) =>
        [.. State.Events.Where(line => line.Kind == kind).Select(line => line.Message)];

    /// <summary>Goes through the journal's JSON and starts anew, as after a restart or a failover.</summary>
    /// <param name="adjust">Changes the device's row meanwhile.</param>
    public void Restart(Func<DeviceSpec, DeviceSpec>? adjust = null)
    {
        var json = JsonSerializer.Serialize(DesiredStateStored.From(State), StoredJson.Options);
        var stored = JsonSerializer.Deserialize<DesiredStateStored>(json, StoredJson.Options)!;
        var started = new DeviceState(adjust?.Invoke(State.Spec) ?? State.Spec) { Events = State.Events };
        State = DesiredStateRules.FitToModel(stored.ApplyTo(started), stored.Model, Now);
    }

    /// <summary>Silences the device until it is offline, does something out of sight, and lets it come back.</summary>
    public void Blip(Action? meanwhile = null)
    {
        Simulated.InjectFault(Fault.Silent);
        RunUntil(() => Status.Presence == Presence.Offline);
        meanwhile?.Invoke();
        Simulated.ClearFault(Fault.Silent);
        RunUntil(() => Status.Presence == Presence.Online);
    }

    /// <summary>Takes a change back, and follows that to its end.</summary>
    public Outcome Undo(long revision)
    {
        var run = new Run($"{revision}", "a change", "test", Now, RunState.Done, []);
        var request = UndoPlanner.Plan(run, new HashSet<long> { revision }, [Status]);
        return RunToEnd(Submit(request.Parts.Single()));
    }

    /// <summary>Changes settings at the device itself, unknown to the server.</summary>
    public void SetAtPanel(string settings)
    {
        foreach (var (name, value) in Models.ParseSettings(settings))
        {
            Simulated.SetPanelValue(name, value);
        }
    }

    /// <summary>"power=on input=dvi" as this device's part of a change.</summary>
    public ChangePart PartFor(string settings) => Models.CreateChangePart(State.Spec.Profile, settings);

    /// <summary>Makes a change, and returns how to ask for its outcome.</summary>
    public Func<Outcome> Submit(string settings) => Submit(PartFor(settings));

    public Func<Outcome> Submit(ChangePart part)
    {
        Revision++;
        var revision = Revision;
        State = part.Action is { } action
            ? State.WithAction(new QueuedAction(revision, action, Now + QueuedAction.MaxWait), Now)
            : State.WithDesired(part.ToDesiredState(revision, Now), Now);
        return () => OutcomeEvaluator.Evaluate(part, revision, Status);
    }

    /// <summary>Makes a change and follows it to its end.</summary>
    public Outcome Apply(string settings) => RunToEnd(Submit(settings));

    /// <summary>Asks for an action and follows it to its end.</summary>
    public Outcome RunAction(string action) => RunToEnd(Submit(new ChangePart(["unit"]) { Action = action }));

    /// <summary>Runs until the outcome is no longer pending.</summary>
    public Outcome RunToEnd(Func<Outcome> outcome)
    {
        RunUntil(() => outcome().State != OutcomeState.Pending);
        return outcome();
    }

    /// <summary>Runs until a condition holds.</summary>
    /// <returns>How long it took.</returns>
    public TimeSpan RunUntil(Func<bool> condition)
    {
        var start = Now;
        var deadline = start + ConditionTimeout;
        for (var steps = 0; !condition(); steps++)
        {
            Assert.True(Now < deadline && steps < MaxSteps, "The condition never became true.");
            Step(deadline);
        }

        State = State.Decide(Now).State;
        return Now - start;
    }

    /// <summary>Runs for a time on the fake clock.</summary>
    public void RunFor(TimeSpan time)
    {
        var end = Now + time;
        while (Now < end)
        {
            Step(end);
        }
    }

    /// <summary>Carries out one decision: an exchange, or a sleep that ends by a given time at the latest.</summary>
    public void Step(DateTimeOffset latest)
    {
        var decision = State.Decide(Now);
        State = decision.State;
        Statuses.Add(decision.Status);
        if (decision.Next is not { Request: var request })
        {
            Assert.True(decision.WakeAt > Now, "It has nothing to send, and yet would wake at once.");
            Clock.SetUtcNow(decision.WakeAt < latest ? decision.WakeAt : latest);
            return;
        }

        State = State.AfterSending(request);
        var reply = request is DeviceRequest.Wake ? NoteWakePacket() : Exchange(request);
        var unsolicited = _session.TakeUnsolicited();
        State = State.WithUnsolicited(unsolicited, Now).AfterReply(request, reply, jitter: 0.5, Now);
    }

    /// <summary>Sends a request to the device, and leaves <see cref="State"/> as it is.</summary>
    public DeviceReply Exchange(DeviceRequest request)
    {
        try
        {
            // Nothing on this wire ever waits, so the task is complete when it is returned.
            return _session.ExchangeAsync(State.Spec, request).GetAwaiter().GetResult();
        }
        catch (LinkException failure)
        {
            _wire.Close();
            return new DeviceReply.Failed(failure.Kind, failure.Message);
        }
    }

    private DeviceReply NoteWakePacket()
    {
        WakePackets.Add(Now);
        return DeviceReply.Done;
    }
}
