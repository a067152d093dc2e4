namespace FleetControl.Domain.Devices;

/// <summary>What a device actor should do now: send a step, or sleep until a moment.</summary>
internal sealed record Decision(DeviceState State, DeviceStatus Status, Step? Step, DateTimeOffset WakeAt);

/// <summary>All that one device actor knows, and every decision it makes. The actor only adds time, storage and a line.</summary>
/// <param name="Pace">A little under 1, and different for each device, so that the fleet's polls spread out.</param>
internal sealed record DeviceState(DeviceSpec Spec, double Pace = 1)
{
    public Intent Desired { get; init; } = Intent.None;

    public Observed Observed { get; init; } = Observed.Nothing;

    public Contact Contact { get; init; } = new();

    public ActionQueue Actions { get; init; } = ActionQueue.Empty;

    /// <summary>Someone needs readings newer than this.</summary>
    public DateTimeOffset StaleBefore { get; init; }

    public bool IsFresh => Contact is { Presence: Presence.Offline, IsRetrying: false }
        || PowerShift.IsUnderWay(Observed.Believed(Names.Power))
        || Polling.IsFreshSince(Spec.Profile, Observed, StaleBefore);

    public DeviceState Told(Intent intent, DateTimeOffset now)
    {
        if (Desired.Covers(intent))
        {
            return this;
        }

        var desired = Desired.Merge(intent);
        var observed = Desired.Hold.IsHeld && !desired.Hold.IsHeld ? Observed.StartOver(now) : Observed;
        observed = intent.NewerThan(Desired).Aggregate(observed, (known, name) => known.Asked(name, now));
        return this with { Desired = desired, Observed = observed, Contact = Contact.TryNow(now) };
    }

    public DeviceState Told(QueuedAction action, DateTimeOffset now) => this with { Actions = Actions.Add(action), Contact = Contact.TryNow(now) };

    public DeviceState Refresh(DateTimeOffset now, bool isInsisted = false) => this with { StaleBefore = now, Contact = Contact.TryNow(now, isInsisted) };

    /// <summary>The other end closed an idle link. That is routine, unless the device is gone, so ask.</summary>
    public DeviceState HungUp(DateTimeOffset now) =>
        Contact == Contact.Answering ? this with { Contact = Contact with { RetryAt = now } } : this;

    public DeviceState Sending(Request request) => request is Request.Act ? this with { Actions = Actions.Send() } : this;

    public DeviceState Replied(Request request, Reply reply, double jitter, DateTimeOffset now)
    {
        var isExcused = Observed.PowerShift?.ExcusesSilence(now) == true;
        var contact = reply is Reply.Failed failure ? Contact.Failed(failure, isExcused, Spec.SharesLine, jitter, now) : Contact.Answering;
        var isBack = reply is not Reply.Failed && (Contact.WasBroken || Contact.Presence != Presence.Online);
        var observed = isBack ? Observed.StartOver(now) : Observed;

        // A change that someone was waiting for while the device was away is a replay by the time it returns.
        observed = contact.Presence == Presence.Offline ? Observed.Nothing : new Learning(Spec.Profile, Desired, now).From(observed, request, reply);
        var state = this with { Contact = contact, Observed = observed };
        return request is Request.Act
            ? state with { Actions = Actions.Replied(reply, code => Reasons.Declined(Spec.Profile.FindAction(request.Name)!.Command, code, observed)), StaleBefore = now }
            : state.Policed(request.Name);
    }

    /// <summary>Takes in values that the device volunteered.</summary>
    public DeviceState Heard(ImmutableDictionary<string, Value> values, DateTimeOffset now) => Contact.Presence != Presence.Online ? this : values.Aggregate(
        this,
        (state, heard) => (state with { Observed = new Learning(Spec.Profile, Desired, now).Heard(state.Observed, heard.Key, heard.Value) }).Policed(heard.Key));

    public Decision Decide(DateTimeOffset now)
    {
        var plan = Planner.Plan(Spec.Profile, Desired, Observed, now);
        var state = this with
        {
            Observed = plan.IsAtRest ? Settled(plan) : Observed,
            Actions = Actions.EndWaiting(action => WhyNot(action, plan, now)),
        };
        var (step, wakeAt) = state.NextStep(plan, now);
        var expiry = state.Actions.Head?.ExpiresAt;
        return new Decision(state, DeviceStatus.Of(state, plan), step, expiry < wakeAt ? expiry.Value : wakeAt);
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

        if ((plan.Next ?? (Actions.Head is { } action && plan.IsAtRest ? new Step(new Request.Act(action.Name), Priority.Operator) : null)) is { } step)
        {
            return (step, DateTimeOffset.MaxValue);
        }

        var (parameter, dueAt) = Polling.Next(Spec.Profile, Desired, Observed, Spec.Poll * Pace, StaleBefore);
        var wakeAt = plan.WakeAt ?? DateTimeOffset.MaxValue;
        return dueAt <= now
            ? (Read(parameter, dueAt == StaleBefore ? Priority.Replay : Priority.Poll), wakeAt)
            : (null, dueAt < wakeAt ? dueAt : wakeAt);
    }

    private Step Read(Parameter parameter, Priority priority) => new(new Request.Read(parameter.Name, Observed.Believed(parameter.Name)), priority);

    private Observed Settled(Plan plan) => plan.Settings.Aggregate(Observed, (observed, setting) =>
    {
        var effort = observed.EffortOn(setting.Key);
        var rested = setting.Value.State == SettingState.Applied
            ? effort with { IsFresh = false, IsSettled = true, Writes = 0 }
            : effort with { IsFresh = false };
        return rested == effort ? observed : observed.With(setting.Key, rested);
    });

    private DeviceState Policed(string name) =>
        Spec.Drift == DriftPolicy.Enforce && !Desired.Hold.IsHeld && Observed.EffortOn(name).IsSettled
        && Observed.Believed(name) is { } actual && actual != Desired.Wanted(name)
            ? this with { Observed = Observed.With(name, Effort.None) }
            : this;

    private Outcome? WhyNot(QueuedAction queued, Plan plan, DateTimeOffset now) => Spec.Profile.FindAction(queued.Name) switch
    {
        null => new Outcome(OutcomeState.Rejected, $"{Spec.Profile.Model} has no action {queued.Name}"),
        _ when Desired.Hold.IsHeld => new Outcome(OutcomeState.Held, Reasons.Held),
        _ when Contact is { Presence: Presence.Offline, IsRetrying: false } => new Outcome(OutcomeState.Offline, $"not sent: {Contact.LastFailure?.Reason}"),
        _ when now >= queued.ExpiresAt => new Outcome(OutcomeState.Blocked, $"not sent: the device was busy for {Durations.Format(QueuedAction.Life)}"),
        var action when plan.IsAtRest && Observed.ObstaclesTo(action.Command).FirstOrDefault() is { } obstacle =>
            new Outcome(OutcomeState.Blocked, $"not sent: {Reasons.Unmet(obstacle, action.Command, Observed)}"),
        _ => null,
    };
}
