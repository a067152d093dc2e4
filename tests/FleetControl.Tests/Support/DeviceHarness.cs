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
    private readonly Session _session;
    private readonly BusWire _wire;
    private long _revision;

    public DeviceHarness(string model, string panel = "", Func<DeviceSpec, DeviceSpec>? adjust = null)
    {
        var spec = (adjust ?? (device => device))(Models.Device(model));
        Unit = SimulatedModels.Create(
            "unit",
            model,
            null,
            new SimulationOptions { Clock = Clock },
            Models.Lan(model, spec.Password?.GetPlainText())
        );
        Panel(panel);
        State = new DeviceState(spec);
        _wire = new BusWire(
            new SimulatedBus([Unit]),
            Clock,
            Families.Of(spec.Profile).Gap(spec),
            spec.Profile.Timing.Timeout
        );
        _session = Families.Of(spec.Profile).Begin(_wire, spec);
        Pass(TimeSpan.FromSeconds(30));
        Unit.ClearReceived();
    }

    public long Revision => _revision;

    public FakeTimeProvider Clock { get; } = new();

    public SimulatedDevice Unit { get; }

    public DeviceState State { get; set; }

    public DeviceStatus Status => State.Decide(Now).Status;

    /// <summary>Every status it has gone through.</summary>
    public List<DeviceStatus> Seen { get; } = [];

    public string[] Writes => [.. Unit.Received.Where(command => command.IsWrite).Select(command => command.Text)];

    public DateTimeOffset Now => Clock.GetUtcNow();

    public void Panel(string settings) =>
        Models.Pairs(settings).ToList().ForEach(pair => Unit.Set(pair.Name, pair.Value));

    /// <summary>Makes a change, and returns how to ask for its outcome.</summary>
    public Func<Outcome> Tell(string settings) => Tell(Models.Order(State.Spec.Profile, settings));

    public Func<Outcome> Tell(ChangePart order)
    {
        var revision = ++_revision;
        State = order.Action is { } action
            ? State.WithAction(new QueuedAction(revision, action, Now + QueuedAction.Life), Now)
            : State.WithDesired(order.ToDesiredState(revision, Now), Now);
        return () => OutcomeEvaluator.Of(order, revision, Status);
    }

    /// <summary>Makes a change and follows it to its end.</summary>
    public Outcome Set(string settings) => Follow(Tell(settings));

    public Outcome Do(string action) => Follow(Tell(new ChangePart(["unit"]) { Action = action }));

    public Outcome Follow(Func<Outcome> outcome)
    {
        Until(() => outcome().State != OutcomeState.Pending);
        return outcome();
    }

    /// <returns>How long it took.</returns>
    public TimeSpan Until(Func<bool> condition)
    {
        var (start, limit) = (Now, Now + TimeSpan.FromMinutes(30));
        for (var steps = 0; !condition(); steps++)
        {
            Assert.True(Now < limit && steps < 100_000, "The condition never became true.");
            Step(limit);
        }

        State = State.Decide(Now).State;
        return Now - start;
    }

    public void Pass(TimeSpan time)
    {
        for (var end = Now + time; Now < end; )
        {
            Step(end);
        }
    }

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
        State = State.WithUnsolicited(_session.TakeHeard(), Now).AfterReply(request, reply, jitter: 0.5, Now);
    }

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
