namespace FleetControl.Domain.Devices;

/// <summary>What a device actor should do now: send a step, or sleep until a moment.</summary>
/// <param name="WantsPowerPermit">Its next write is a power-on, for which it needs, or is about to use, a turn on its circuit.</param>
internal sealed record Decision(
    DeviceState State,
    DeviceStatus Status,
    Step? Step,
    DateTimeOffset WakeAt,
    bool WantsPowerPermit
);

/// <summary>All that one device actor knows, and every decision it makes. The actor only adds time, storage and a line.</summary>
/// <param name="Pace">A little under 1, and different for each device, so that the fleet's polls spread out.</param>
internal sealed record DeviceState(DeviceSpec Spec, double Pace = 1, int FleetSize = 1)
{
    public Intent Desired { get; init; } = Intent.None;

    public Observed Observed { get; init; } = Observed.Nothing;

    public Contact Contact { get; init; } = new();

    public ActionQueue Actions { get; init; } = ActionQueue.Empty;

    public Restraints Restraints { get; init; } = new();

    public TimeSpan ReplyTime { get; init; }

    /// <summary>What someone needs to have read again.</summary>
    public ImmutableHashSet<string> Stale { get; init; } = [];

    public LampMark? LampToStore => Spec.Profile.Timing is { MinOn.Ticks: 0, MinOff.Ticks: 0 } ? null : Restraints.Lamp;

    public bool IsFresh =>
        Contact is { Presence: Presence.Offline, IsRetrying: false }
        || (Contact.Presence == Presence.Online && NextStale() is null);

    /// <summary>The stale name whose query is on the wire. One that was already under way when it went stale does not count.</summary>
    private string? Reading { get; init; }

    public DeviceState Told(Intent intent, DateTimeOffset now)
    {
        if (Desired.Covers(intent))
        {
            return this;
        }

        var desired = Desired.Merge(intent);
        var observed = Desired.Hold.IsHeld && !desired.Hold.IsHeld ? Observed.StartOver(now) : Observed;
        observed = intent
            .NewerThan(Desired)
            .Aggregate(observed, (known, name) => known.Asked(name, desired.Wanted(name), now));
        return this with { Desired = desired, Observed = observed, Contact = Contact.TryNow(now) };
    }

    public DeviceState Told(QueuedAction action, DateTimeOffset now) =>
        this with
        {
            Actions = Actions.Add(action),
            Contact = Contact.TryNow(now),
        };

    /// <param name="names">None means everything that is polled.</param>
    public DeviceState Refresh(DateTimeOffset now, IReadOnlyCollection<string> names, bool isInsisted = false) =>
        this with
        {
            Stale = Stale.Union(names.Count > 0 ? names : Spec.Profile.PollOrder.Select(parameter => parameter.Name)),
            Contact = Contact.TryNow(now, isInsisted),
        };

    /// <summary>The other end closed an idle link. That is routine, unless the device is gone, so ask.</summary>
    public DeviceState HungUp(DateTimeOffset now) =>
        Contact == Contact.Answering ? this with { Contact = Contact with { RetryAt = now } } : this;

    public DeviceState Permitted(bool mayPowerOn) =>
        this with
        {
            Restraints = Restraints with { HasPowerPermit = mayPowerOn },
        };

    public DeviceState Sending(Request request) =>
        request switch
        {
            Request.Act => this with { Actions = Actions.Send() },
            Request.Read => this with { Reading = Stale.Contains(request.Name) ? request.Name : null },
            _ => IsPowerOn(request) ? Permitted(false) : this,
        };

    public static bool IsPowerOn(Request? request) =>
        request is Request.Write { Name: Names.Power } write && write.Value == Value.On;

    public DeviceState Replied(Request request, Reply reply, double jitter, DateTimeOffset now, TimeSpan took = default)
    {
        var contact = reply is Reply.Failed failure
            ? Contact.Failed(
                failure,
                isExcused: Observed.PowerShift?.Excuses(failure.Kind, now) == true,
                Spec.SharesLine,
                jitter,
                now
            )
            : Contact.Answering;
        var isBack = reply is not Reply.Failed && (Contact.WasBroken || Contact.Presence != Presence.Online);
        var observed = isBack ? Observed.StartOver(now) : Observed;

        // A change that someone was waiting for while the device was away is a replay by the time it returns.
        observed =
            contact.Presence == Presence.Offline
                ? Observed.Nothing
                : new Learning(Spec.Profile, Desired, now).From(observed, request, reply);
        var replyTime =
            reply is Reply.Failed ? ReplyTime
            : isBack ? took
            : (ReplyTime * 0.8) + (took * 0.2);
        var state = this with
        {
            Contact = contact,
            Observed = observed,
            ReplyTime = replyTime,
            Stale = Reading is null ? Stale : Stale.Remove(Reading),
            Reading = null,
        };
        return request is Request.Act && Spec.Profile.FindAction(request.Name) is { } action
            ? state with
            {
                Actions = Actions.Replied(reply, code => Reasons.Declined(action.Command, code, observed)),
                Stale = Stale.Union(Spec.Profile.DisturbedBy(action)),
            }
            : state.Policed(request.Name);
    }

    /// <summary>Takes in values that the device volunteered.</summary>
    public DeviceState Heard(ImmutableDictionary<string, Value> values, DateTimeOffset now) =>
        values.IsEmpty || Contact.Presence != Presence.Online
            ? this
            : values.Aggregate(this, (state, heard) =>
                (
                    state with
                    {
                        Observed = new Learning(Spec.Profile, Desired, now).Heard(
                            state.Observed,
                            heard.Key,
                            heard.Value
                        ),
                    }
                ).Policed(heard.Key)
            );

    public Decision Decide(DateTimeOffset now)
    {
        var restraints = Restraints.Seeing(Observed.Believed(Names.Power), now);
        var plan = Planner.Plan(Spec.Profile, Desired, Observed, now, name => restraints.On(name, Spec, Desired, now));
        var wantsPermit = Spec.Circuit is not null && Contact == Contact.Answering && IsPowerOn(plan.Next?.Request);
        if (wantsPermit && !restraints.HasPowerPermit)
        {
            var queued = new Restraint($"waiting for its turn on circuit {Spec.Circuit}");
            plan = Planner.Plan(Spec.Profile, Desired, Observed, now, name =>
                name == Names.Power ? queued : restraints.On(name, Spec, Desired, now)
            );
        }

        var state = this with
        {
            Restraints = restraints with { HasPowerPermit = restraints.HasPowerPermit && wantsPermit },
            Observed = plan.IsAtRest ? Settled(plan) : Observed,
            Actions = Actions.EndWaiting(action => WhyNot(action, plan, now)),
        };
        var (step, wakeAt) = state.NextStep(plan, now);
        var expiry = state.Actions.Head?.ExpiresAt;
        return new Decision(
            state,
            DeviceStatus.Of(state, plan),
            step,
            expiry < wakeAt ? expiry.Value : wakeAt,
            wantsPermit
        );
    }

    private (Step? Step, DateTimeOffset WakeAt) NextStep(Plan plan, DateTimeOffset now)
    {
        if (Observed.PowerShift?.QuietUntil > now)
        {
            return (null, Observed.PowerShift.QuietUntil);
        }

        if (Contact != Contact.Answering)
        {
            var isAwaited = Contact.IsRetrying || (Contact.Presence != Presence.Offline && !plan.IsAtRest);
            var probe = Read(Spec.Profile.Heartbeat, isAwaited ? Priority.Replay : Priority.Poll);
            return Contact.RetryAt <= now ? (probe, DateTimeOffset.MaxValue) : (null, Contact.RetryAt);
        }

        if (
            (
                plan.Next
                ?? (
                    Actions.Head is { } action && plan.IsAtRest
                        ? new Step(new Request.Act(action.Name), Priority.Operator)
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
            Spec.Poll * Pace,
            Polling.SurveyPaceIn(FleetSize) * Pace,
            now
        );
        var wakeAt = plan.WakeAt ?? DateTimeOffset.MaxValue;
        return NextStale() is { } stale ? (Read(stale, Priority.Replay), wakeAt)
            : dueAt <= now ? (Read(parameter, Priority.Poll), wakeAt)
            : (null, Polling.OnTheBeat(dueAt, Spec.Poll) is var beat && beat < wakeAt ? beat : wakeAt);
    }

    private Parameter? NextStale() =>
        Stale.IsEmpty || PowerShift.IsUnderWay(Observed.Believed(Names.Power))
            ? null
            : Spec.Profile.Parameters.FirstOrDefault(parameter =>
                Stale.Contains(parameter.Name) && Observed.CanRead(parameter)
            );

    private Step Read(Parameter parameter, Priority priority) =>
        new(new Request.Read(parameter.Name, Observed.Believed(parameter.Name)), priority);

    private Observed Settled(Plan plan) => plan.Settings.Aggregate(Observed, (observed, setting) =>
        {
            var effort = observed.EffortOn(setting.Key);
            var rested =
                setting.Value.State == SettingState.Applied
                    ? effort with
                    {
                        IsFresh = false,
                        IsSettled = true,
                        Writes = 0,
                    }
                    : effort with
                    {
                        IsFresh = false,
                    };
            return rested == effort ? observed : observed.With(setting.Key, rested);
        });

    private DeviceState Policed(string name) =>
        Spec.Drift == DriftPolicy.Enforce
        && !Desired.Hold.IsHeld
        && Observed.EffortOn(name).IsSettled
        && Observed.Believed(name) is { } actual
        && actual != Desired.Wanted(name)
            ? this with
            {
                Observed = Observed.With(name, Effort.None),
            }
            : this;

    private Outcome? WhyNot(QueuedAction queued, Plan plan, DateTimeOffset now) =>
        Spec.Profile.FindAction(queued.Name) switch
        {
            null => new Outcome(OutcomeState.Rejected, $"{Spec.Profile.Model} has no action {queued.Name}"),
            _ when Desired.Hold.IsHeld => new Outcome(OutcomeState.Held, Reasons.Held),
            _ when Contact is { Presence: Presence.Offline, IsRetrying: false } => new Outcome(
                OutcomeState.Offline,
                $"not sent: {Contact.LastFailure?.Reason}"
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
