using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Devices;

/// <summary>What a device actor should do now: send a step, or sleep until a moment.</summary>
/// <param name="WantsPowerPermit">Its next write is a power-on, for which it needs, or is about to use, a turn on its circuit.</param>
internal sealed record DeviceDecision(
    DeviceState State,
    DeviceStatus Status,
    PrioritizedRequest? Next,
    DateTimeOffset WakeAt,
    bool WantsPowerPermit
);

/// <summary>All that one device actor knows, and every decision it makes. The actor only adds time, storage and a line.</summary>
/// <param name="PollFactor">A little under 1, and different for each device, so that the fleet's polls spread out.</param>
internal sealed record DeviceState(DeviceSpec Spec, double PollFactor = 1, int FleetSize = 1)
{
    public DesiredState Desired { get; init; } = DesiredState.None;

    public ObservedState Observed { get; init; } = ObservedState.Nothing;

    public ConnectionState Connection { get; init; } = new();

    public ActionQueue Actions { get; init; } = ActionQueue.Empty;

    public WriteDelayPolicy WriteDelays { get; init; } = new();

    public TimeSpan ReplyTime { get; init; }

    /// <summary>What someone needs to have read again.</summary>
    public ImmutableHashSet<string> Stale { get; init; } = [];

    public LampTransition? LampToStore =>
        Spec.Profile.Timing is { MinOn.Ticks: 0, MinOff.Ticks: 0 } ? null : WriteDelays.Lamp;

    public bool IsRefreshed =>
        Connection is { Presence: Presence.Offline, IsRetrying: false }
        || (Connection.Presence == Presence.Online && NextStale() is null);

    /// <summary>The stale name whose query is on the wire. One that was already under way when it went stale does not count.</summary>
    private string? Reading { get; init; }

    public DeviceState WithDesired(DesiredState intent, DateTimeOffset now)
    {
        if (Desired.Covers(intent))
        {
            return this;
        }

        var desired = Desired.Merge(intent);
        var observed = Desired.Hold.IsHeld && !desired.Hold.IsHeld ? Observed.StartOver(now) : Observed;
        observed = intent
            .SettingsNewerThan(Desired)
            .Aggregate(observed, (known, name) => known.Asked(name, desired.ValueOf(name), now));
        return this with { Desired = desired, Observed = observed, Connection = Connection.TryNow(now) };
    }

    public DeviceState WithAction(QueuedAction action, DateTimeOffset now) =>
        this with
        {
            Actions = Actions.Add(action),
            Connection = Connection.TryNow(now),
        };

    /// <param name="names">None means everything that is polled.</param>
    public DeviceState WithRefreshRequested(
        DateTimeOffset now,
        IReadOnlyCollection<string> names,
        bool isInsisted = false
    ) =>
        this with
        {
            Stale = Stale.Union(names.Count > 0 ? names : Spec.Profile.PollOrder.Select(parameter => parameter.Name)),
            Connection = Connection.TryNow(now, isInsisted),
        };

    /// <summary>The other end closed an idle link. That is routine, unless the device is gone, so ask.</summary>
    public DeviceState AfterConnectionClosed(DateTimeOffset now) =>
        Connection == ConnectionState.Answering ? this with { Connection = Connection with { RetryAt = now } } : this;

    public DeviceState WithPowerPermit(bool mayPowerOn) =>
        this with
        {
            WriteDelays = WriteDelays with { HasPowerPermit = mayPowerOn },
        };

    public DeviceState AfterSending(DeviceRequest request) =>
        request switch
        {
            DeviceRequest.Act => this with { Actions = Actions.Send() },
            DeviceRequest.Read => this with { Reading = Stale.Contains(request.Name) ? request.Name : null },
            _ => IsPowerOn(request) ? WithPowerPermit(false) : this,
        };

    public static bool IsPowerOn(DeviceRequest? request) =>
        request is DeviceRequest.Write { Name: Names.Power } write && write.Value == Value.On;

    public DeviceState AfterReply(
        DeviceRequest request,
        DeviceReply reply,
        double jitter,
        DateTimeOffset now,
        TimeSpan took = default
    )
    {
        var contact = reply is DeviceReply.Failed failure
            ? Connection.Failed(
                failure,
                isExcused: Observed.PowerTransition?.Excuses(failure.Kind, now) == true,
                Spec.SharesLine,
                jitter,
                now
            )
            : ConnectionState.Answering;
        var isBack =
            reply is not DeviceReply.Failed && (Connection.WasBroken || Connection.Presence != Presence.Online);
        var observed = isBack ? Observed.StartOver(now) : Observed;

        // A change that someone was waiting for while the device was away is a replay by the time it returns.
        observed =
            contact.Presence == Presence.Offline
                ? ObservedState.Nothing
                : new ReplyInterpreter(Spec.Profile, Desired, now).From(observed, request, reply);
        var replyTime =
            reply is DeviceReply.Failed ? ReplyTime
            : isBack ? took
            : (ReplyTime * 0.8) + (took * 0.2);
        var state = this with
        {
            Connection = contact,
            Observed = observed,
            ReplyTime = replyTime,
            Stale = Reading is null ? Stale : Stale.Remove(Reading),
            Reading = null,
        };
        return request is DeviceRequest.Act && Spec.Profile.FindAction(request.Name) is { } action
            ? state with
            {
                Actions = Actions.Replied(reply, code => Reasons.Declined(action.Command, code, observed)),
                Stale = Stale.Union(Spec.Profile.DisturbedBy(action)),
            }
            : state.Policed(request.Name);
    }

    /// <summary>Takes in values that the device volunteered.</summary>
    public DeviceState WithUnsolicited(ImmutableDictionary<string, Value> values, DateTimeOffset now) =>
        values.IsEmpty || Connection.Presence != Presence.Online
            ? this
            : values.Aggregate(this, (state, heard) =>
                (
                    state with
                    {
                        Observed = new ReplyInterpreter(Spec.Profile, Desired, now).Heard(
                            state.Observed,
                            heard.Key,
                            heard.Value
                        ),
                    }
                ).Policed(heard.Key)
            );

    public DeviceDecision Decide(DateTimeOffset now)
    {
        var restraints = WriteDelays.Seeing(Observed.ValueOf(Names.Power), now);
        var plan = Planner.Plan(Spec.Profile, Desired, Observed, now, name => restraints.On(name, Spec, Desired, now));
        var wantsPermit =
            Spec.Circuit is not null && Connection == ConnectionState.Answering && IsPowerOn(plan.Next?.Request);
        if (wantsPermit && !restraints.HasPowerPermit)
        {
            var queued = new WriteDelay($"waiting for its turn on circuit {Spec.Circuit}");
            plan = Planner.Plan(Spec.Profile, Desired, Observed, now, name =>
                name == Names.Power ? queued : restraints.On(name, Spec, Desired, now)
            );
        }

        var state = this with
        {
            WriteDelays = restraints with { HasPowerPermit = restraints.HasPowerPermit && wantsPermit },
            Observed = plan.IsAtRest ? Settled(plan) : Observed,
            Actions = Actions.EndWaiting(action => WhyNot(action, plan, now)),
        };
        var (step, wakeAt) = state.NextStep(plan, now);
        var expiry = state.Actions.Head?.ExpiresAt;
        return new DeviceDecision(
            state,
            DeviceStatus.Of(state, plan),
            step,
            expiry < wakeAt ? expiry.Value : wakeAt,
            wantsPermit
        );
    }

    private (PrioritizedRequest? Step, DateTimeOffset WakeAt) NextStep(DevicePlan plan, DateTimeOffset now)
    {
        if (Observed.PowerTransition?.QuietUntil > now)
        {
            return (null, Observed.PowerTransition.QuietUntil);
        }

        if (Connection != ConnectionState.Answering)
        {
            var isAwaited = Connection.IsRetrying || (Connection.Presence != Presence.Offline && !plan.IsAtRest);
            var probe = Read(Spec.Profile.Heartbeat, isAwaited ? Priority.Replay : Priority.Poll);
            return Connection.RetryAt <= now ? (probe, DateTimeOffset.MaxValue) : (null, Connection.RetryAt);
        }

        if (
            (
                plan.Next
                ?? (
                    Actions.Head is { } action && plan.IsAtRest
                        ? new PrioritizedRequest(new DeviceRequest.Act(action.Name), Priority.Operator)
                        : null
                )
            ) is
            { } step
        )
        {
            return (step, DateTimeOffset.MaxValue);
        }

        var (parameter, dueAt) = Polling.Next(
            Spec.Profile,
            Desired,
            Observed,
            Spec.Poll * PollFactor,
            Polling.SurveyPaceIn(FleetSize) * PollFactor,
            now
        );
        var wakeAt = plan.WakeAt ?? DateTimeOffset.MaxValue;
        return NextStale() is { } stale ? (Read(stale, Priority.Replay), wakeAt)
            : dueAt <= now ? (Read(parameter, Priority.Poll), wakeAt)
            : (null, Polling.OnTheBeat(dueAt, Spec.Poll) is var beat && beat < wakeAt ? beat : wakeAt);
    }

    private Parameter? NextStale() =>
        Stale.IsEmpty || PowerTransition.IsUnderWay(Observed.ValueOf(Names.Power))
            ? null
            : Spec.Profile.Parameters.FirstOrDefault(parameter =>
                Stale.Contains(parameter.Name) && Observed.CanRead(parameter)
            );

    private PrioritizedRequest Read(Parameter parameter, Priority priority) =>
        new(new DeviceRequest.Read(parameter.Name, Observed.ValueOf(parameter.Name)), priority);

    private ObservedState Settled(DevicePlan plan) => plan.Settings.Aggregate(Observed, (observed, setting) =>
        {
            var effort = observed.ProgressOf(setting.Key);
            var rested =
                setting.Value.State == SettingState.Applied
                    ? effort with
                    {
                        IsAwaited = false,
                        IsSettled = true,
                        Writes = 0,
                    }
                    : effort with
                    {
                        IsAwaited = false,
                    };
            return rested == effort ? observed : observed.With(setting.Key, rested);
        });

    private DeviceState Policed(string name) =>
        Spec.Drift == DriftPolicy.Enforce
        && !Desired.Hold.IsHeld
        && Observed.ProgressOf(name).IsSettled
        && Observed.ValueOf(name) is { } actual
        && actual != Desired.ValueOf(name)
            ? this with
            {
                Observed = Observed.With(name, SettingProgress.None),
            }
            : this;

    private Outcome? WhyNot(QueuedAction queued, DevicePlan plan, DateTimeOffset now) =>
        Spec.Profile.FindAction(queued.Name) switch
        {
            null => new Outcome(OutcomeState.Rejected, $"{Spec.Profile.Model} has no action {queued.Name}"),
            _ when Desired.Hold.IsHeld => new Outcome(OutcomeState.Held, Reasons.Held),
            _ when Connection is { Presence: Presence.Offline, IsRetrying: false } => new Outcome(
                OutcomeState.Offline,
                $"not sent: {Connection.LastFailure?.Reason}"
            ),
            _ when now >= queued.ExpiresAt => new Outcome(
                OutcomeState.Blocked,
                $"not sent: the device was busy for {Durations.Format(QueuedAction.Life)}"
            ),
            var action when plan.IsAtRest && Observed.ObstaclesTo(action.Command).FirstOrDefault() is { } obstacle =>
                new Outcome(OutcomeState.Blocked, $"not sent: {Reasons.Unmet(obstacle, action.Command, Observed)}"),
            _ => null,
        };
}
