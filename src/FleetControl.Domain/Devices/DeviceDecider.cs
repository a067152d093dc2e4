using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Devices;

/// <summary>
/// Decides what a device is sent next. In order: a heartbeat if it is not answering, the planner's request, a queued
/// action, the serial number, a refresh, a poll.
/// </summary>
internal static class DeviceDecider
{
    private static readonly DateTimeOffset Never = DateTimeOffset.MaxValue;

    public static DeviceDecision Decide(DeviceState state, DateTimeOffset now)
    {
        state = Prepare(state, now);
        var plan = Plan(new DeviceWriteGate(state, now));

        var reviewed = Review(state, plan);
        if (!ReferenceEquals(reviewed, state))
        {
            state = reviewed;
            plan = Plan(new DeviceWriteGate(state, now));
        }

        var delays = state.WriteDelays;
        var wantsPowerOn = state.Connection.IsAnswering
            ? DeviceState.IsPowerOn(plan.Next?.Request)
            : WakeRules.IsDue(state, now);
        var wantsPermit = state.Spec.Circuit is not null && wantsPowerOn;
        if (wantsPermit && !delays.HasPowerPermit)
        {
            // While the power-on waits for its permit, whatever else can be done goes ahead.
            var permitDelay = new WriteDelay($"waiting for its turn on circuit {state.Spec.Circuit}");
            plan = Plan(new DeviceWriteGate(state, now, permitDelay));
        }

        var updated = state with
        {
            WriteDelays = delays with { HasPowerPermit = delays.HasPowerPermit && wantsPermit },
            Observed = plan.IsIdle ? SettleProgress(state.Observed, plan) : StopAwaitingBlocked(state, plan),
            Undelivered = plan.IsIdle ? WithoutApplied(state.Undelivered, plan) : state.Undelivered,
            Actions = EndUnsendableActions(state, plan, now),
        };
        var next = ChooseNext(updated, plan, now);
        var wakeAt = Earlier(NextDeadline(updated), next.WakeAt);
        return new DeviceDecision(updated, DeviceStatus.From(updated, plan), next.Request, wakeAt, wantsPermit);
    }

    /// <summary>Takes in what the time and the latest readings mean, as far as that needs no plan.</summary>
    private static DeviceState Prepare(DeviceState state, DateTimeOffset now)
    {
        state = DesiredStateRules.EndHoldIfDue(state, now);
        state = IdentityRules.Review(state, now);
        state = WakeRules.Review(state, now);
        var delays = state.WriteDelays.WithObservedPower(state.Observed.ValueOf(Names.Power), now);
        return ReferenceEquals(delays, state.WriteDelays) ? state : state with { WriteDelays = delays };
    }

    /// <summary>Remembers what the plan shows. The same state comes back if there is nothing new.</summary>
    private static DeviceState Review(DeviceState state, DevicePlan plan)
    {
        if (state.Connection.Presence != Presence.Online)
        {
            return state;
        }

        state = DriftRules.Review(state, plan);
        state = UnverifiedWriteRules.Review(state, plan);
        return DesiredStateRules.DropTemporaryValues(state, plan);
    }

    private static DevicePlan Plan(DeviceWriteGate gate) =>
        Planner.Plan(
            gate.State.Spec.Profile,
            gate.State.Desired,
            gate.State.Observed,
            gate.Now,
            gate,
            gate.State.Spec.SharesLine
        );

    /// <summary>When the first waiting action expires, or the hold ends.</summary>
    private static DateTimeOffset NextDeadline(DeviceState state) =>
        Earlier(state.Actions.Head?.ExpiresAt ?? Never, state.Desired.Hold.Until ?? Never);

    private static ImmutableHashSet<string> WithoutApplied(ImmutableHashSet<string> names, DevicePlan plan)
    {
        if (names.IsEmpty)
        {
            return names;
        }

        return names.Except(names.Where(name => plan.Settings.GetValueOrDefault(name)?.State == SettingState.Applied));
    }

    /// <summary>Once the plan is idle nobody waits for a setting any more, and those that are applied settle.</summary>
    private static ObservedState SettleProgress(ObservedState observed, DevicePlan plan)
    {
        foreach (var (name, status) in plan.Settings)
        {
            var before = observed.ProgressOf(name);
            var after = status.State == SettingState.Applied ? before.AsSettled() : before with { IsAwaited = false };
            if (after != before)
            {
                observed = observed.WithProgress(name, after);
            }
        }

        return observed;
    }

    /// <summary>
    /// A run stops waiting once none of its settings is pending, however busy the device is with other changes. What is
    /// written for it after that is a replay.
    /// </summary>
    private static ObservedState StopAwaitingBlocked(DeviceState state, DevicePlan plan)
    {
        var observed = state.Observed;
        foreach (var (name, status) in plan.Settings)
        {
            var isAwaitedAndBlocked = status.State == SettingState.Blocked && observed.ProgressOf(name).IsAwaited;
            if (isAwaitedAndBlocked && !IsAnyPending(state.Desired.RevisionOf(name), state.Desired, plan))
            {
                observed = observed.WithProgress(name, observed.ProgressOf(name) with { IsAwaited = false });
            }
        }

        return observed;
    }

    private static bool IsAnyPending(long revision, DesiredState desired, DevicePlan plan) =>
        plan.Settings.Any(setting =>
            setting.Value.State == SettingState.Pending && desired.RevisionOf(setting.Key) == revision
        );

    private static ActionQueue EndUnsendableActions(DeviceState state, DevicePlan plan, DateTimeOffset now)
    {
        var actions = state.Actions;
        if (actions.Waiting.IsEmpty)
        {
            return actions;
        }

        foreach (var queued in state.Actions.Waiting)
        {
            if (OutcomeIfUnsendable(queued, state, plan, now) is { } outcome)
            {
                actions = actions.End(queued, outcome);
            }
        }

        return actions;
    }

    /// <summary>How a waiting action ends if it will not be sent. Null if it may go on waiting.</summary>
    private static Outcome? OutcomeIfUnsendable(
        QueuedAction queued,
        DeviceState state,
        DevicePlan plan,
        DateTimeOffset now
    )
    {
        var profile = state.Spec.Profile;
        if (profile.FindAction(queued.Name) is not { } action)
        {
            return new Outcome(OutcomeState.Rejected, $"{profile.Model} has no action {queued.Name}");
        }

        if (state.Desired.Hold.IsHeld)
        {
            return new Outcome(OutcomeState.Held, Reasons.Held);
        }

        if (state.Connection.IsConfirmedOffline)
        {
            return new Outcome(OutcomeState.Offline, $"not sent: {state.Connection.LastFailure?.Reason}");
        }

        if (now >= queued.ExpiresAt)
        {
            var waited = Durations.Format(QueuedAction.MaxWait);
            return new Outcome(OutcomeState.Blocked, $"not sent: the device was busy for {waited}");
        }

        // Until the plan is idle, its own writes may yet remove the obstacle.
        if (plan.IsIdle && state.Observed.ObstaclesTo(action.Command).FirstOrDefault() is { } obstacle)
        {
            var reason = Reasons.ObstacleToAction(obstacle, action.Command, state.Observed);
            return new Outcome(OutcomeState.Blocked, $"not sent: {reason}");
        }

        return null;
    }

    private static Choice ChooseNext(DeviceState state, DevicePlan plan, DateTimeOffset now)
    {
        if (state.Observed.PowerTransition is { } transition && transition.QuietUntil > now)
        {
            return Choice.SleepUntil(transition.QuietUntil);
        }

        if (!state.Connection.IsAnswering)
        {
            return ChooseWhileSilent(state, plan, now);
        }

        if (plan.Next is { } planned)
        {
            return new Choice(planned, Never);
        }

        if (plan.IsIdle && state.Actions.Head is { } action)
        {
            return new Choice(new PrioritizedRequest(new DeviceRequest.Act(action.Name), Priority.Operator), Never);
        }

        var planChangesAt = plan.WakeAt ?? Never;
        if ((IdentityRules.FindQuery(state, plan) ?? state.FindStaleParameter()) is { } wanted)
        {
            return new Choice(ReadRequest(state, wanted, Priority.Replay), planChangesAt);
        }

        return ChoosePoll(state, planChangesAt, now);
    }

    private static Choice ChooseWhileSilent(DeviceState state, DevicePlan plan, DateTimeOffset now)
    {
        if (UnheardUnitRules.FindFirstRequest(state, plan, now) is { } first)
        {
            return new Choice(first, Never);
        }

        var heartbeat = ChooseHeartbeat(state, plan, now);
        if (state.Waking is not { } waking)
        {
            return heartbeat;
        }

        if (waking.DueAt > now)
        {
            return heartbeat with { WakeAt = Earlier(heartbeat.WakeAt, waking.DueAt) };
        }

        var isPermitted = state.Spec.Circuit is null || state.WriteDelays.HasPowerPermit;
        return isPermitted
            ? new Choice(new PrioritizedRequest(new DeviceRequest.Wake(), Priority.Operator), Never)
            : heartbeat;
    }

    /// <summary>A device that is not answering is only asked whether it is there.</summary>
    private static Choice ChooseHeartbeat(DeviceState state, DevicePlan plan, DateTimeOffset now)
    {
        var connection = state.Connection;
        if (connection.RetryAt > now)
        {
            return Choice.SleepUntil(connection.RetryAt);
        }

        var holdsUpWork = connection.Presence != Presence.Offline && !plan.IsIdle;
        var priority = connection.IsRetrying || holdsUpWork ? Priority.Replay : Priority.Poll;
        return new Choice(ReadRequest(state, state.Spec.Profile.Heartbeat, priority), Never);
    }

    private static Choice ChoosePoll(DeviceState state, DateTimeOffset planChangesAt, DateTimeOffset now)
    {
        var pollInterval = state.Spec.PollInterval * state.PollFactor;
        var surveyInterval = Polling.SurveyIntervalFor(state.FleetSize) * state.PollFactor;
        var poll = Polling.FindNext(
            state.Spec.Profile,
            state.Desired,
            state.Observed,
            pollInterval,
            surveyInterval,
            now
        );
        if (poll.DueAt <= now)
        {
            return new Choice(ReadRequest(state, poll.Parameter, Priority.Poll), planChangesAt);
        }

        var pollAt = Polling.RoundUpToSlot(poll.DueAt, state.Spec.PollInterval);
        return Choice.SleepUntil(Earlier(pollAt, planChangesAt));
    }

    private static PrioritizedRequest ReadRequest(DeviceState state, Parameter parameter, Priority priority) =>
        new(new DeviceRequest.Read(parameter.Name, state.Observed.ValueOf(parameter.Name)), priority);

    private static DateTimeOffset Earlier(DateTimeOffset one, DateTimeOffset other) => one < other ? one : other;

    /// <summary>What to send now, if anything, and when to decide again.</summary>
    private readonly record struct Choice(PrioritizedRequest? Request, DateTimeOffset WakeAt)
    {
        public static Choice SleepUntil(DateTimeOffset wakeAt) => new(Request: null, wakeAt);
    }
}
