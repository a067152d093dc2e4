using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Protocols;
using FleetControl.Simulator;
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
    private readonly BusWire _wire;

    /// <param name="panel">How the device is set at the start, as in "power=on input=dvi".</param>
    /// <param name="adjust">Changes the device's row of the device list.</param>
    public DeviceHarness(string model, string panel = "", Func<DeviceSpec, DeviceSpec>? adjust = null)
    {
        var spec = Models.Device(model);
        if (adjust is not null)
        {
            spec = adjust(spec);
        }

        // The log is not capped: an hour of polls would push the writes out of it, and hide them from a test.
        var options = new SimulationOptions { Clock = Clock, LogCapacity = int.MaxValue };
        Unit = SimulatedModels.Create("unit", model, null, options, Models.Lan(model, spec.Password?.GetPlainText()));
        Panel(panel);
        State = new DeviceState(spec);
        var family = Families.Of(spec.Profile);
        _wire = new BusWire(new SimulatedBus([Unit]), Clock, family.Gap(spec), spec.Profile.Timing.Timeout);
        _session = family.Begin(_wire, spec);
        Pass(FirstSurveyDuration);
        Unit.ClearReceived();
    }

    /// <summary>That of the latest change.</summary>
    public long Revision { get; private set; }

    public FakeTimeProvider Clock { get; } = new();

    public SimulatedDevice Unit { get; }

    public DeviceState State { get; set; }

    public DeviceStatus Status => State.Decide(Now).Status;

    /// <summary>Every status it has gone through.</summary>
    public List<DeviceStatus> Seen { get; } = [];

    /// <summary>The writes and actions that the device has received, refused ones included.</summary>
    public string[] Writes => [.. Unit.Received.Where(command => command.IsWrite).Select(command => command.Text)];

    public DateTimeOffset Now => Clock.GetUtcNow();

    /// <summary>Changes settings at the device itself, unknown to the server.</summary>
    public void Panel(string settings)
    {
        foreach (var (name, value) in Models.Pairs(settings))
        {
            Unit.Set(name, value);
        }
    }

    /// <summary>"power=on input=dvi" as this device's part of a change.</summary>
    public ChangePart PartFor(string settings) => Models.Order(State.Spec.Profile, settings);

    /// <summary>Makes a change, and returns how to ask for its outcome.</summary>
    public Func<Outcome> Tell(string settings) => Tell(PartFor(settings));

    public Func<Outcome> Tell(ChangePart part)
    {
        Revision++;
        var revision = Revision;
        State = part.Action is { } action
            ? State.WithAction(new QueuedAction(revision, action, Now + QueuedAction.Life), Now)
            : State.WithDesired(part.ToDesiredState(revision, Now), Now);
        return () => OutcomeEvaluator.Of(part, revision, Status);
    }

    /// <summary>Makes a change and follows it to its end.</summary>
    public Outcome Set(string settings) => Follow(Tell(settings));

    /// <summary>Asks for an action and follows it to its end.</summary>
    public Outcome RunAction(string action) => Follow(Tell(new ChangePart(["unit"]) { Action = action }));

    /// <summary>Runs until the outcome is no longer pending.</summary>
    public Outcome Follow(Func<Outcome> outcome)
    {
        Until(() => outcome().State != OutcomeState.Pending);
        return outcome();
    }

    /// <summary>Runs until a condition holds.</summary>
    /// <returns>How long it took.</returns>
    public TimeSpan Until(Func<bool> condition)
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
    public void Pass(TimeSpan time)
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
        Seen.Add(decision.Status);
        if (decision.Next is not { Request: var request })
        {
            Assert.True(decision.WakeAt > Now, "It has nothing to send, and yet would wake at once.");
            Clock.SetUtcNow(decision.WakeAt < latest ? decision.WakeAt : latest);
            return;
        }

        State = State.AfterSending(request);
        var reply = Exchange(request);
        var unsolicited = _session.TakeHeard();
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
}
