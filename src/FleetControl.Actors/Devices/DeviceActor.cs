using Akka.Actor;
using Akka.Event;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Lines;
using FleetControl.Actors.Persistence;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Verification;

namespace FleetControl.Actors.Devices;

/// <summary>
/// One physical device. <see cref="DeviceState"/> decides; this gives it time, a journal and turns on its line.
/// </summary>
/// <remarks>
/// It moves between the values of <see cref="DevicePhase"/> like this:
/// <code>
/// CatchingUp      -- ApplyMissedChanges -----------------> Idle
/// Idle            -- a request is due -------------------> WaitingForLine
/// WaitingForLine  -- the priority changes: asks again ---> WaitingForLine
/// WaitingForLine  -- LineGranted, a request is due ------> Exchanging
/// WaitingForLine  -- LineGranted, none is due any more --> Idle
/// Exchanging      -- ExchangeCompleted ------------------> Idle, or IdleOnFreeLine if the line says it is free
/// IdleOnFreeLine  -- a poll is due ----------------------> WaitingForLine
/// IdleOnFreeLine  -- any other request is due -----------> Exchanging
/// </code>
/// Before all that, it stashes its messages until its <see cref="DeviceStoreActor"/> has read the journal.
/// Asking again can cross a grant, so a second LineGranted may find it Idle. That is handled like the first.
/// </remarks>
internal sealed partial class DeviceActor : ReceiveActor, IWithTimers, IWithUnboundedStash
{
    /// <summary>Each device polls up to this share sooner than its profile says, so that polls spread out.</summary>
    private const double MaxPollJitter = 0.1;

    private static readonly TimeSpan CatchUpRetryInterval = TimeSpan.FromSeconds(3);

    private readonly List<IActorRef> _awaitingRefresh = [];
    private readonly QueryQueue _queries = new();
    private readonly DeviceServices _services;
    private readonly IActorRef _line;
    private readonly WakeUpTimer _wakeUp;
    private readonly PowerPermitClient _permits;
    private readonly StatusReporter _reporter;
    private DeviceState _state;
    private DeviceDecision? _lastDecision;
    private ImmutableArray<IActorRef> _traceListeners = [];
    private int _pauseCount;

    /// <summary>The clock is read once for each message.</summary>
    private (DateTimeOffset Now, int PauseCount) _clockAtMessage;

    private DesiredStateStored _confirmed = new(DesiredState.None);
    private DevicePhase _phase = DevicePhase.CatchingUp;

    /// <summary>Null from a failure of the journal until the next write.</summary>
    private IActorRef? _store;

    /// <summary>What it asked for the line with. Only of use in <see cref="DevicePhase.WaitingForLine"/>.</summary>
    private Priority _requestedPriority;

    /// <summary>A long read is on a line of its own, where only this device knows that a command waits.</summary>
    private bool _mayAskToGiveWay;

    public DeviceActor(DeviceSpec spec, IActorRef line, DeviceServices services)
    {
        _services = services;
        _line = line;

        var fleetSize = services.Venue.Current.Fleet.Devices.Length;
        var pollFactor = 1 - (Random.Shared.NextDouble() * MaxPollJitter);
        _state = new DeviceState(spec, pollFactor, fleetSize);
        _pauseCount = services.Clock.PauseCount;
        _wakeUp = new WakeUpTimer(services.Clock, Self);
        _permits = new PowerPermitClient(spec.Circuit, services.Addresses, Self);
        _reporter = new StatusReporter(
            spec,
            Context.System.EventStream,
            services.History,
            Context.GetLogger(),
            Polling.BurstDurationFor(fleetSize)
        );

        _store = StartStore(isReplacement: false);

        Receive<DeviceStoreActor.Recovered>(OnRecovered);

        // A device that cannot read its state is started again by its supervisor.
        Receive<DeviceStoreActor.Stopped>(_ => Context.Stop(Self));
        ReceiveAny(_ => Stash.Stash());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public IStash Stash { get; set; } = null!;

    /// <summary>Made on first use, as Akka sets the timers only after the constructor.</summary>
    private StoreSchedule Stores => field ??= new StoreSchedule(Timers, _services.Clock);

    private string Id => _state.Spec.Id;

    private DateTimeOffset Now => _clockAtMessage.Now;

    protected override bool AroundReceive(Receive receive, object message)
    {
        _clockAtMessage = _services.Clock.Read();
        return base.AroundReceive(receive, message);
    }

    protected override void PostStop()
    {
        _wakeUp.Dispose();
        base.PostStop();
    }

    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    private void Running()
    {
        // Handlers are tried in order, so the most frequent come first.
        Receive<ExchangeCompleted>(OnExchangeCompleted);
        Receive<LineGranted>(OnLineGranted);
        Receive<WakeUpTimer.Elapsed>(_ => Advance(_state));
        Receive<AskForMissedChanges>(OnAskForMissedChanges);
        Receive<ApplyMissedChanges>(OnApplyMissedChanges);
        Receive<ApplyDesiredState>(OnApplyDesiredState);
        Receive<AcceptUnit>(OnAcceptUnit);
        Receive<ExecuteAction>(OnExecuteAction);
        Receive<RefreshDevice>(OnRefreshDevice);
        Receive<SendQuery>(OnSendQuery);
        Receive<ReleaseShutter>(OnReleaseShutter);
        Receive<PowerPermit>(OnPowerPermit);
        Receive<Terminated>(OnTerminated);

        Receive<UnsolicitedValuesReceived>(OnUnsolicitedValues);
        Receive<ConnectionClosed>(OnConnectionClosed);

        Receive<RepublishStatus>(_ => _reporter.Republish());
        Receive<SubscribeToTrace>(OnSubscribeToTrace);
        Receive<StoreSchedule.Due>(OnStoreDue);
        Receive<DeviceStoreActor.Stored>(OnStored);
        Receive<DeviceStoreActor.Stopped>(OnStoreStopped);
        if (MayBroadcast)
        {
            JoinBroadcasts();
        }
    }

    private IActorRef StartStore(bool isReplacement)
    {
        var key = _state.Spec.StorageKey;
        var store = Context.ActorOf(ActorFactory.PropsOf(() => new DeviceStoreActor(key, isReplacement)));
        return Context.WatchWith(store, new DeviceStoreActor.Stopped());
    }

    private void OnRecovered(DeviceStoreActor.Recovered recovered)
    {
        if (recovered.State is { } stored)
        {
            _confirmed = stored;
            Stores.Latest = stored;
            _state = stored.ApplyTo(_state);
        }

        _state = DesiredStateRules.FitToModel(_state, _confirmed.Model, Now);
        StartAskingForMissedChanges();
        Become(Running);
        Stash.UnstashAll();
    }

    private void StartAskingForMissedChanges() =>
        Timers.StartPeriodicTimer(
            nameof(AskForMissedChanges),
            new AskForMissedChanges(),
            TimeSpan.Zero,
            CatchUpRetryInterval
        );

    private void OnAskForMissedChanges(AskForMissedChanges _) =>
        _services.Addresses.VenueSupervisor.Tell(new DeviceStarted(Id));

    /// <summary>A device that has asked more than once may be answered more than once, in any phase.</summary>
    private void OnApplyMissedChanges(ApplyMissedChanges missed)
    {
        if (_phase == DevicePhase.CatchingUp)
        {
            _phase = DevicePhase.Idle;
        }

        var state = DriftRules.AfterRestore(_state.WithMissed(missed.Desired, Now), missed.RestoreRevision);
        Advance(state.WithClosingJob(missed.ClosingJob));

        // While a job holds the power-on back, asking again is how the device learns that the job has ended.
        if (_state.WriteDelays.PowerOn is null)
        {
            Timers.Cancel(nameof(AskForMissedChanges));
        }

        var hasMissedAny = !DesiredState.None.Covers(missed.Desired);
        if (hasMissedAny)
        {
            Stores.Soon();
        }
    }

    private void OnApplyDesiredState(ApplyDesiredState apply)
    {
        // A ledger that starts sends its outbox again, and the runs of those changes may have ended long ago.
        var isCatchingUp = _phase == DevicePhase.CatchingUp;
        Advance(isCatchingUp ? _state.WithMissed(apply.Desired, Now) : _state.WithDesired(apply.Desired, Now));
        Stores.Soon();
    }

    private void OnAcceptUnit(AcceptUnit accept) => Advance(IdentityRules.Accept(_state, accept.Serial, Now));

    private void OnExecuteAction(ExecuteAction execute) => Advance(_state.WithAction(execute.Action, Now));

    private void OnRefreshDevice(RefreshDevice refresh)
    {
        _awaitingRefresh.Add(Sender);
        Advance(_state.WithRefreshRequested(Now, refresh.Names, refresh.RetriesPassword));
    }

    private void OnSendQuery(SendQuery query)
    {
        _queries.Add(query.Name, Sender, Now);
        Advance(_state);
    }

    private void OnReleaseShutter(ReleaseShutter release)
    {
        var revision = Math.Max(release.Revision, _state.WriteDelays.ReleasedRevision);
        var writeDelays = _state.WriteDelays with { ReleasedRevision = revision };
        Advance(_state with { WriteDelays = writeDelays });
    }

    private void OnPowerPermit(PowerPermit permit)
    {
        Context.Watch(Sender);
        _permits.OnPermitFrom(Sender);
        if (_permits.IsAwaited(permit))
        {
            _state = _state.WithPowerPermit(true);
        }

        Advance(_state);
    }

    /// <summary>It watches the circuit actor and its trace listeners.</summary>
    private void OnTerminated(Terminated terminated)
    {
        if (_permits.IsVoidedByLossOf(terminated.ActorRef))
        {
            _permits.Forget();
            Advance(_state.WithPowerPermit(false));
            return;
        }

        _traceListeners = _traceListeners.Remove(terminated.ActorRef);
    }

    private void OnSubscribeToTrace(SubscribeToTrace _)
    {
        Context.Watch(Sender);
        _traceListeners = _traceListeners.Remove(Sender).Add(Sender);
    }

    /// <summary>It sends its latest choice, so a value that was replaced while it waited is never sent.</summary>
    private void OnLineGranted(LineGranted _)
    {
        if (_phase == DevicePhase.WaitingForLine)
        {
            _phase = DevicePhase.Idle;
        }

        var decision = GetCurrentDecision();
        _queries.StopUnsendable(decision.State, Now);
        if (_queries.FindNext(decision.State, decision.Next) is { } query)
        {
            _state = decision.State;
            TransmitQuery(query);
            return;
        }

        if (decision.Next is { } next)
        {
            _state = decision.State;
            SendOrProposeBroadcast(next);
            return;
        }

        _line.Tell(ReleaseLine.Instance);
        Advance(_state);
    }

    private void OnExchangeCompleted(ExchangeCompleted exchange)
    {
        TakeIn(exchange);
        if (_state.Spec.SharesLine)
        {
            _line.Tell(new HandOver());
        }
    }

    private void TakeIn(ExchangeCompleted exchange)
    {
        _phase = exchange.IsLineFree ? DevicePhase.IdleOnFreeLine : DevicePhase.Idle;
        _mayAskToGiveWay = false;
        var jitter = Random.Shared.NextDouble();
        var state = _state.WithUnsolicited(exchange.Unsolicited, Now);
        if (_queries.IsInFlight)
        {
            _queries.OnReplied(exchange.Reply, exchange.Wire);
            var wasBrokenOff = exchange.Wire is null;
            Advance(wasBrokenOff ? state : QueryGate.AfterReply(state, exchange.Request, exchange.Reply, jitter, Now));
            return;
        }

        _permits.OnReplied();
        if (state.Spec.SharesLine)
        {
            Advance(
                ChainReplyRules.AfterReply(state, exchange.Request, exchange.Reply, jitter, Now, exchange.Duration)
            );
            return;
        }

        Advance(state.AfterReply(exchange.Request, exchange.Reply, jitter, Now, exchange.Duration));
    }

    private void OnUnsolicitedValues(UnsolicitedValuesReceived received) =>
        Advance(_state.WithUnsolicited(received.Values, Now));

    private void OnConnectionClosed(ConnectionClosed _) => Advance(_state.AfterConnectionClosed(Now));

    /// <summary>The last decision holds until its time to wake.</summary>
    private DeviceDecision GetCurrentDecision()
    {
        NoteServerPause();
        if (_lastDecision is not null && _lastDecision.WakeAt > Now)
        {
            return _lastDecision;
        }

        return _state.Decide(Now);
    }

    /// <summary>After a sleep nothing is known any more, and a closing job may have fallen due.</summary>
    private void NoteServerPause()
    {
        var pauseCount = _clockAtMessage.PauseCount;
        if (pauseCount == _pauseCount)
        {
            return;
        }

        _pauseCount = pauseCount;
        _state = _state.AfterServerPause(Now);
        _lastDecision = null;
        StartAskingForMissedChanges();
    }

    /// <summary>Takes on a new state, lets it decide, and carries the decision out.</summary>
    private void Advance(DeviceState state)
    {
        _state = state;
        if (_phase == DevicePhase.CatchingUp)
        {
            return;
        }

        NoteServerPause();
        var decision = _state.Decide(Now);
        _state = decision.State;
        RecordEvents();
        _lastDecision = decision with { State = _state };
        _queries.StopUnsendable(_state, Now);
        if ((decision.Next ?? _queries.FindNext(_state, other: null)) is { } next)
        {
            SendOrRequestLine(next);
        }

        _permits.Update(decision.WantsPowerPermit, Now);
        _wakeUp.WakeAt(decision.WakeAt);
        var isWorking = decision.Next is { Priority: not Priority.Poll };
        Stores.Review(_state, isWorking);
        _reporter.Report(decision.Status, isWorking, Now);
        AnswerRefreshesIfDone(decision.Status);
    }

    private void SendOrRequestLine(PrioritizedRequest next)
    {
        if ((_queries.IsInFlight || _mayAskToGiveWay) && next.Priority != Priority.Poll)
        {
            _line.Tell(new CommandWaiting());
        }

        if (_phase == DevicePhase.Exchanging)
        {
            return;
        }

        if (_phase == DevicePhase.IdleOnFreeLine && next.Priority != Priority.Poll)
        {
            Send(next);
            return;
        }

        if (_phase == DevicePhase.WaitingForLine && next.Priority == _requestedPriority)
        {
            return;
        }

        _phase = DevicePhase.WaitingForLine;
        _requestedPriority = next.Priority;
        _line.Tell(new RequestLine(next.Priority));
    }

    private void Send(PrioritizedRequest next)
    {
        _state = _state.AfterSending(next.Request);
        _phase = DevicePhase.Exchanging;
        _permits.OnSending(next.Request);
        _queries.OnSending(isQuery: false);

        var mayBePostponed = PostponementRules.MayPostpone(_state, next);
        _mayAskToGiveWay = mayBePostponed && !_state.Spec.SharesLine;
        _line.Tell(new Transmit(_state.Spec, next, _traceListeners) { MayBePostponed = mayBePostponed });
    }

    private void TransmitQuery(PrioritizedRequest query)
    {
        _phase = DevicePhase.Exchanging;
        _queries.OnSending(isQuery: true);
        _line.Tell(new Transmit(_state.Spec, query, _traceListeners) { IsVerification = true });
    }

    private void AnswerRefreshesIfDone(DeviceStatus status)
    {
        if (_awaitingRefresh.Count == 0 || !_state.IsRefreshed)
        {
            return;
        }

        foreach (var asker in _awaitingRefresh)
        {
            asker.Tell(status);
        }

        _awaitingRefresh.Clear();
    }

    private void RecordEvents()
    {
        if (_state.Events.IsEmpty)
        {
            return;
        }

        foreach (var deviceEvent in _state.Events)
        {
            _reporter.Record(deviceEvent);
        }

        _state = _state with { Events = [] };
    }

    private void OnStoreDue(StoreSchedule.Due _)
    {
        if (_confirmed.Matches(_state))
        {
            ConfirmStored();
            return;
        }

        Stores.Latest = DesiredStateStored.From(_state);
        _store ??= StartStore(isReplacement: true);
        _store.Tell(Stores.Latest);
    }

    private void OnStoreStopped(DeviceStoreActor.Stopped _)
    {
        _store = null;
        Stores.Soon();
    }

    private void OnStored(DeviceStoreActor.Stored stored)
    {
        _confirmed = stored.State;
        ConfirmStored();
    }

    /// <summary>Lets the ledger take what is stored here out of its outbox.</summary>
    private void ConfirmStored() => _services.Addresses.VenueSupervisor.Tell(new DeviceStored(Id, _confirmed.Desired));

    /// <summary>Timer: ask the ledger, until it answers.</summary>
    private sealed record AskForMissedChanges;
}
