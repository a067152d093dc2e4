using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Lines;
using FleetControl.Actors.Persistence;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Storage;

namespace FleetControl.Actors.Devices;

internal sealed record DeviceServices(
    VenueSource Venue,
    ActorAddresses Switchboard,
    SteadyClock Clock,
    DeviceHistory History,
    Lease Lease
);

/// <summary>One physical device. <see cref="DeviceState"/> decides; this gives it time, a journal and turns on its line.</summary>
internal sealed class DeviceActor : ReceivePersistentActor, IWithTimers
{
    private static readonly TimeSpan StoreAfter = TimeSpan.FromSeconds(3);

    private readonly List<IActorRef> _awaitingRefresh = [];
    private readonly DeviceServices _services;
    private readonly IActorRef _line;
    private readonly WakeUpTimer _alarm;
    private readonly PowerPermitClient _permits;
    private readonly StatusReporter _reporter;
    private DeviceState _state;
    private DeviceDecision? _decision;
    private ImmutableArray<IActorRef> _listeners = [];
    private DesiredStateStored _stored = new(DesiredState.None);
    private Priority? _turnWanted;
    private bool _isCaughtUp;
    private bool _isOnTheWire;
    private bool _isLineFree;

    public DeviceActor(DeviceSpec spec, IActorRef line, DeviceServices services)
    {
        (_services, _line, JournalPluginId) = (services, line, DeviceJournal.PluginId);
        _state = new DeviceState(
            spec,
            PollFactor: 1 - (Random.Shared.NextDouble() / 10),
            services.Venue.Current.Fleet.Devices.Length
        );
        _alarm = new WakeUpTimer(services.Clock, Self);
        _permits = new PowerPermitClient(spec.Circuit, services.Switchboard, Self);
        _reporter = new StatusReporter(
            Context.System.EventStream,
            services.History,
            Context.GetLogger(),
            Polling.BurstIn(_state.FleetSize)
        );

        Recover<DesiredStateStored>(stored =>
            _state = _state with
            {
                Desired = _state.Desired.Merge((_stored = stored).Desired),
                WriteDelays = new WriteDelayPolicy { Lamp = stored.Lamp },
            }
        );
        Recover<RecoveryCompleted>(_ =>
            Timers.StartPeriodicTimer(nameof(AskLedger), new AskLedger(), TimeSpan.Zero, TimeSpan.FromSeconds(3))
        );

        Command<AskLedger>(_ => services.Switchboard.VenueSupervisor.Tell(new DeviceStarted(Id)));
        Command<ApplyMissedChanges>(OnCatchUp);
        Command<ApplyDesiredState>(delivery => Want(_state.WithDesired(delivery.Desired, Now)));
        Command<ExecuteAction>(order => Advance(_state.WithAction(order.Action, Now)));
        Command<RefreshDevice>(OnRefresh);
        Command<ReleaseShutter>(reveal =>
            Advance(
                _state with
                {
                    WriteDelays = _state.WriteDelays with
                    {
                        Revealed = Math.Max(reveal.Revision, _state.WriteDelays.Revealed),
                    },
                }
            )
        );
        Command<PowerPermit>(permit =>
            Advance(_permits.Takes(permit, Context.Watch(Sender)) ? _state.WithPowerPermit(true) : _state)
        );
        Command<Terminated>(gone => _permits.IsVoidedBy(gone.ActorRef), _ => Advance(_state.WithPowerPermit(false)));
        Command<WakeUpTimer.Elapsed>(_ => Advance(_state));

        Command<LineGranted>(OnTurn);
        Command<ExchangeCompleted>(OnExchanged);
        Command<UnsolicitedValuesReceived>(heard => Advance(_state.WithUnsolicited(heard.Values, Now)));
        Command<ConnectionClosed>(_ => Advance(_state.AfterConnectionClosed(Now)));

        Command<RepublishStatus>(_ => _reporter.Repeat());
        Command<SubscribeToTrace>(_ => _listeners = _listeners.Remove(Sender).Add(Context.Watch(Sender)));
        Command<Terminated>(gone => _listeners = _listeners.Remove(gone.ActorRef));

        Command<Store>(OnStore);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => $"device/{DeviceSpec.KeyOf(Id)}";

    /// <summary>Looking for a snapshot is most of the cost of a start, and there never is one.</summary>
    public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None);

    private string Id => _state.Spec.Id;

    private DateTimeOffset Now => _services.Clock.GetUtcNow();

    protected override void PostStop()
    {
        _alarm.Dispose();
        base.PostStop();
    }

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => StoreSoon();

    /// <summary>Until now its own journal may have been behind, and acting on it could have undone a newer change.</summary>
    private void OnCatchUp(ApplyMissedChanges missed)
    {
        Timers.Cancel(nameof(AskLedger));
        _isCaughtUp = true;
        var state = _state with { Desired = _state.Desired.Merge(missed.Desired) };
        if (DesiredState.None.Covers(missed.Desired))
        {
            Advance(state);
        }
        else
        {
            Want(state);
        }
    }

    private void Want(DeviceState state)
    {
        Advance(state);
        StoreSoon();
    }

    /// <summary>
    /// The wire comes first: the ledger holds the change meanwhile. Devices store on a common beat, so that the journal
    /// writes a whole recall in a few transactions.
    /// </summary>
    private void StoreSoon()
    {
        if (!Timers.IsTimerActive(nameof(Store)))
        {
            Timers.StartSingleTimer(
                nameof(Store),
                new Store(),
                StoreAfter + StoreAfter - TimeSpan.FromTicks(Now.UtcTicks % StoreAfter.Ticks)
            );
        }
    }

    private void OnStore(Store _)
    {
        if (_stored.Desired.Covers(_state.Desired) && _stored.Lamp == _state.LampToStore)
        {
            _services.Switchboard.VenueSupervisor.Tell(new DeviceStored(Id, _stored.Desired));
            return;
        }

        PersistAsync(new DesiredStateStored(_state.Desired, _state.LampToStore), stored =>
            _services.Switchboard.VenueSupervisor.Tell(new DeviceStored(Id, (_stored = stored).Desired))
        );
    }

    private void OnRefresh(RefreshDevice refresh)
    {
        _awaitingRefresh.Add(Sender);
        Advance(_state.WithRefreshRequested(Now, refresh.Names, refresh.RetriesPassword));
    }

    /// <summary>The step is chosen only now, so a value that was replaced while it waited is never sent.</summary>
    private void OnTurn(LineGranted _)
    {
        _turnWanted = null;
        var decision = _decision?.WakeAt > Now ? _decision : _state.Decide(Now);
        if (decision.Next is { } step)
        {
            Send(decision.State, step);
        }
        else
        {
            _line.Tell(ReleaseLine.Instance);
            Advance(_state);
        }
    }

    private void Send(DeviceState state, PrioritizedRequest step)
    {
        (_state, _isOnTheWire) = (state.AfterSending(step.Request), true);
        _permits.Sending(step.Request);
        _line.Tell(new Transmit(_state.Spec, step, _listeners));
    }

    private void OnExchanged(ExchangeCompleted exchange)
    {
        (_isOnTheWire, _isLineFree) = (false, exchange.IsLineFree);
        _permits.Replied();
        Advance(
            _state
                .WithUnsolicited(exchange.Unsolicited, Now)
                .AfterReply(exchange.Request, exchange.Reply, Random.Shared.NextDouble(), Now, exchange.Took)
        );
    }

    private void Advance(DeviceState state)
    {
        _state = state;
        if (!_isCaughtUp)
        {
            return;
        }

        var decision = _decision = state.Decide(Now);
        _state = decision.State;
        if (decision.Next is { Priority: < Priority.Poll } step && _isLineFree && !_isOnTheWire)
        {
            Send(_state, step);
        }
        else if (decision.Next?.Priority is { } priority && priority != _turnWanted && !_isOnTheWire)
        {
            (_turnWanted, _isLineFree) = (priority, false);
            _line.Tell(new RequestLine(priority));
        }

        if (_state.LampToStore != _stored.Lamp)
        {
            StoreSoon();
        }

        _permits.Want(decision.WantsPowerPermit, Now);
        _alarm.At(decision.WakeAt);
        _reporter.Report(decision.Status, isWorking: decision.Next?.Priority < Priority.Poll, Now);
        if (_awaitingRefresh.Count > 0 && _state.IsRefreshed)
        {
            _awaitingRefresh.ForEach(asker => asker.Tell(decision.Status));
            _awaitingRefresh.Clear();
        }
    }

    private sealed record AskLedger;

    private sealed record Store;
}
