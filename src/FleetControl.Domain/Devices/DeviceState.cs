using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>
/// All that one device actor knows, and how each event changes it. <see cref="DeviceDecider"/> works out what to send
/// next. The actor only adds time, storage and a line.
/// </summary>
/// <param name="PollFactor">
/// A little under 1, and different for each device, so that the fleet's polls spread out.
/// </param>
internal sealed record DeviceState(DeviceSpec Spec, double PollFactor = 1, int FleetSize = 1)
{
    // The weights of the moving average in ReplyTime.
    private const double EarlierRepliesWeight = 0.8;
    private const double LatestReplyWeight = 0.2;

    public DesiredState Desired { get; init; } = DesiredState.None;

    public ObservedState Observed { get; init; } = ObservedState.Empty;

    public ConnectionState Connection { get; init; } = new();

    public ActionQueue Actions { get; init; } = ActionQueue.Empty;

    public WriteDelayPolicy WriteDelays { get; init; } = new();

    public DeviceMemory Memory { get; init; } = DeviceMemory.None;

    /// <summary>Null unless it is off the network, and is to be woken.</summary>
    public Waking? Waking { get; init; }

    /// <summary>The settings whose desired values have never been applied, and so cannot have been lost.</summary>
    public ImmutableHashSet<string> Undelivered { get; init; } = [];

    /// <summary>Lines for the device's history, which the actor takes away.</summary>
    public ImmutableList<DeviceEvent> Events { get; init; } = [];

    /// <summary>How long the device takes to answer, smoothed over its latest exchanges.</summary>
    public TimeSpan ReplyTime { get; init; }

    /// <summary>The names of the parameters that someone needs to have read again.</summary>
    public ImmutableHashSet<string> Stale { get; init; } = [];

    /// <summary>Null for a model with no minimum lamp times, as nothing then depends on it.</summary>
    public LampTransition? LampToStore =>
        Spec.Profile.Timing is { MinOn.Ticks: 0, MinOff.Ticks: 0 } ? null : WriteDelays.Lamp;

    /// <summary>A refresh is over: all that can be read has been read again, or the device is offline.</summary>
    public bool IsRefreshed =>
        Connection.IsConfirmedOffline || (Connection.Presence == Presence.Online && FindStaleParameter() is null);

    /// <summary>
    /// The stale name whose query is on the wire. A query that was already under way when the name went stale does not
    /// count.
    /// </summary>
    private string? StaleReadInFlight { get; init; }

    private Replay? ReplayInFlight { get; init; }

    public static bool IsPowerOn(DeviceRequest? request) =>
        request is DeviceRequest.Wake
        || (request is DeviceRequest.Write { Name: Names.Power } write && write.Value == Value.On);

    public DeviceDecision Decide(DateTimeOffset now) => DeviceDecider.Decide(this, now);

    /// <summary>The first stale parameter that can be read now.</summary>
    public Parameter? FindStaleParameter()
    {
        if (Stale.IsEmpty || Observed.IsPowerChanging)
        {
            return null;
        }

        foreach (var parameter in Spec.Profile.Parameters)
        {
            if (Stale.Contains(parameter.Name) && Observed.CanRead(parameter))
            {
                return parameter;
            }
        }

        return null;
    }

    /// <summary>Merges what a change wants into the desired state.</summary>
    public DeviceState WithDesired(DesiredState incoming, DateTimeOffset now)
    {
        if (Desired.Covers(incoming))
        {
            return this;
        }

        var merged = DesiredStateRules.Merge(this, incoming, now);
        var observed = merged.Observed;
        foreach (var name in incoming.SettingsNewerThan(Desired))
        {
            observed = observed.AfterDesiredValueChanged(name, merged.Desired.ValueOf(name), now);

            // These are seldom polled while nobody wants them, and an undo needs the value that they have now.
            if (Desired.ValueOf(name) is null && Names.BelongsToUnit(name))
            {
                observed = observed with { Readings = observed.Readings.Remove(name) };
            }
        }

        return merged with
        {
            Observed = observed,
            Connection = Connection.WithRetryNow(now),
        };
    }

    /// <summary>
    /// Merges the changes that were made while the actor was not running. Nobody is waiting for those. A running device
    /// asks too, and the answer can overtake a change on its way there, which is then taken like any other.
    /// </summary>
    public DeviceState WithMissed(DesiredState missed, DateTimeOffset now)
    {
        if (Connection.Presence != Presence.Unknown)
        {
            return WithDesired(missed, now);
        }

        return Desired.Covers(missed) ? this : DesiredStateRules.Merge(this, missed, now);
    }

    /// <summary>Takes in the scheduler's word on whether a job is about to power the device off.</summary>
    /// <param name="job">Null if none is.</param>
    public DeviceState WithClosingJob(string? job) =>
        job is null ? this with { WriteDelays = WriteDelays with { PowerOn = null } } : WithPowerOnDelay(job);

    /// <summary>The server has been asleep or frozen, which is an outage like any other.</summary>
    public DeviceState AfterServerPause(DateTimeOffset now) =>
        StartOver(ReplayCauses.Woke, now).WithPowerOnDelay(job: null);

    /// <summary>Reads everything again, and then sends only what differs.</summary>
    public DeviceState StartOver(string replayCause, DateTimeOffset now) =>
        Connection.Presence == Presence.Online ? this with { Observed = ObservedAnew(replayCause, now) } : this;

    public DeviceState WithEvent(DeviceEvent happened) => this with { Events = Events.Add(happened) };

    public DeviceState WithAction(QueuedAction action, DateTimeOffset now) =>
        this with
        {
            Actions = Actions.Add(action),
            Connection = Connection.WithRetryNow(now),
        };

    /// <param name="names">None means everything that is polled.</param>
    /// <param name="retriesPassword">
    /// An operator asked for just this, so a refused password and a query that hangs are tried again.
    /// </param>
    public DeviceState WithRefreshRequested(
        DateTimeOffset now,
        IReadOnlyCollection<string> names,
        bool retriesPassword = false
    )
    {
        var requested = names.Count > 0 ? names : Spec.Profile.PollOrder.Select(parameter => parameter.Name);
        var state = retriesPassword ? HangingQueryRules.Forgive(this) : this;
        return state with
        {
            Stale = Stale.Union(requested),
            Connection = Connection.WithRetryNow(now, retriesPassword),
        };
    }

    public DeviceState WithPowerPermit(bool hasPermit) =>
        this with
        {
            WriteDelays = WriteDelays with { HasPowerPermit = hasPermit },
        };

    /// <summary>Takes in values that the device reported unasked.</summary>
    public DeviceState WithUnsolicited(ImmutableDictionary<string, Value> values, DateTimeOffset now)
    {
        if (values.IsEmpty || Connection.Presence != Presence.Online)
        {
            return this;
        }

        var interpreter = new ReplyInterpreter(Spec.Profile, Desired, now);
        var observed = Observed;
        foreach (var (name, value) in values)
        {
            // A device that says it has failed whenever it is asked is not mended by what it volunteers.
            if (observed.FailedReads.GetValueOrDefault(name)?.Kind == RefusalKind.Fault)
            {
                continue;
            }

            observed = interpreter.ApplyValue(observed, name, value);
            observed = DriftRules.Enforce(this, observed, name);
        }

        return this with
        {
            Observed = observed,
        };
    }

    /// <summary>The other end closed an idle link. That is routine, unless the device is gone, so ask.</summary>
    public DeviceState AfterConnectionClosed(DateTimeOffset now) =>
        Connection.IsAnswering
            ? this with
            {
                Connection = Connection with { RetryAt = now },
                Observed = IdentityRules.Doubt(Observed),
            }
            : this;

    public DeviceState AfterSending(DeviceRequest request)
    {
        if (request is DeviceRequest.Act)
        {
            return this with { Actions = Actions.AfterSending() };
        }

        if (request is DeviceRequest.Read)
        {
            return this with { StaleReadInFlight = Stale.Contains(request.Name) ? request.Name : null };
        }

        if (request is DeviceRequest.Wake)
        {
            return WithPowerPermit(false);
        }

        var write = (DeviceRequest.Write)request;
        var noted = DesiredStateRules.NoteOverwritten(this, write) with
        {
            ReplayInFlight = ReplayRules.FindReplay(this, write),
        };

        // A permit is good for one power-on.
        return IsPowerOn(request) ? noted.WithPowerPermit(false) : noted;
    }

    /// <param name="jitter">From 0 to 1. Keeps a fleet that failed together from retrying together.</param>
    /// <param name="elapsed">How long the exchange took.</param>
    public DeviceState AfterReply(
        DeviceRequest request,
        DeviceReply reply,
        double jitter,
        DateTimeOffset now,
        TimeSpan elapsed = default
    )
    {
        if (request is DeviceRequest.Wake)
        {
            return WakeRules.AfterPacket(this, reply, now);
        }

        if (reply is DeviceReply.Postponed)
        {
            return this;
        }

        var connection = ConnectionRules.AfterReply(this, reply, jitter, now);

        var observed =
            connection.Presence == Presence.Offline ? Observed.WhileOffline() : ObservedAfter(request, reply, now);

        var actions = Actions;
        var stale = StaleReadInFlight is null ? Stale : Stale.Remove(StaleReadInFlight);
        if (request is DeviceRequest.Act && Spec.Profile.FindAction(request.Name) is { } action)
        {
            actions = Actions.AfterReply(reply, action.Command, observed);
            stale = Stale.Union(Spec.Profile.DisturbedBy(action));
        }
        else
        {
            observed = DriftRules.Enforce(this, observed, request.Name);
        }

        var next = this with
        {
            Connection = connection,
            Observed = observed,
            Actions = actions,
            ReplyTime = ReplyTimeAfter(reply, elapsed),
            Stale = stale,
            StaleReadInFlight = null,
            ReplayInFlight = null,
        };
        return request switch
        {
            DeviceRequest.Write when ReplayInFlight is { } replay => ReplayRules.AfterReply(next, replay, reply, now),
            DeviceRequest.Read => HangingQueryRules.AfterRead(this, next, request.Name, reply, now),
            _ => next,
        };
    }

    /// <summary>Keeps the present desired power from striking the lamp. A newer one is not held back.</summary>
    private DeviceState WithPowerOnDelay(string? job)
    {
        var revision = WriteDelays.PowerOn?.Revision ?? Desired.RevisionOf(Names.Power);
        var delay = Desired.ValueOf(Names.Power) == Value.On ? new PowerOnDelay(job, revision) : null;
        return this with { WriteDelays = WriteDelays with { PowerOn = delay } };
    }

    private ObservedState ObservedAfter(DeviceRequest request, DeviceReply reply, DateTimeOffset now)
    {
        var observed = Observed;
        if (IsReconnect(reply))
        {
            var isFirstAnswer = Connection.Presence == Presence.Unknown;
            observed = ObservedAnew(isFirstAnswer ? ReplayCauses.Started : ReplayCauses.Reconnected, now);
        }
        else if (reply is DeviceReply.Failed)
        {
            observed = IdentityRules.Doubt(observed);
        }

        return new ReplyInterpreter(Spec.Profile, Desired, now).ApplyReply(observed, request, reply);
    }

    private ObservedState ObservedAnew(string replayCause, DateTimeOffset now) =>
        UnverifiedWriteRules.Recall(Observed.StartOver(replayCause, now), Memory);

    private TimeSpan ReplyTimeAfter(DeviceReply reply, TimeSpan elapsed)
    {
        if (reply is DeviceReply.Failed)
        {
            return ReplyTime;
        }

        if (IsReconnect(reply))
        {
            return elapsed;
        }

        return (ReplyTime * EarlierRepliesWeight) + (elapsed * LatestReplyWeight);
    }

    /// <summary>Whether this is the device's first answer, or its first since the connection was broken.</summary>
    private bool IsReconnect(DeviceReply reply) =>
        reply is not DeviceReply.Failed && (Connection.WasBroken || Connection.Presence != Presence.Online);
}
