using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Lines;
using FleetControl.Actors.Scenes;
using FleetControl.Actors.Storage;

namespace FleetControl.Actors.Devices;

internal sealed record DeviceServices(
    VenueSource Venue,
    Switchboard Switchboard,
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
    private readonly Alarm _alarm;
    private readonly PermitDesk _permits;
    private readonly StatusReporter _reporter;
    private DeviceState _state;
    private Decision? _decision;
    private ImmutableArray<IActorRef> _listeners = [];
    private IntentStored _stored = new(Intent.None);
    private Priority? _turnWanted;
    private bool _isCaughtUp;
    private bool _isOnTheWire;
    private bool _isLineFree;

    public DeviceActor(DeviceSpec spec, IActorRef line, DeviceServices services)
    {
        (_services, _line, JournalPluginId) = (services, line, DeviceJournal.PluginId);
        _state = new DeviceState(
            spec,
            Pace: 1 - (Random.Shared.NextDouble() / 10),
            services.Venue.Current.Fleet.Devices.Length
        );
        _alarm = new Alarm(services.Clock, Self);
        _permits = new PermitDesk(spec.Circuit, services.Switchboard, Self);
        _reporter = new StatusReporter(
            Context.System.EventStream,
            services.History,
            Context.GetLogger(),
            Polling.BurstIn(_state.FleetSize)
        );

        Recover<IntentStored>(stored =>
            _state = _state with
            {
                Desired = _state.Desired.Merge((_stored = stored).Intent),
                Restraints = new Restraints { Lamp = stored.Lamp },
            }
        );
        Recover<RecoveryCompleted>(_ =>
            Timers.StartPeriodicTimer(nameof(AskLedger), new AskLedger(), TimeSpan.Zero, TimeSpan.FromSeconds(3))
        );

        Command<AskLedger>(_ => services.Switchboard.HeadOffice.Tell(new DeviceStarted(Id)));
        Command<CatchUp>(OnCatchUp);
        Command<Deliver>(delivery => Want(_state.Told(delivery.Intent, Now)));
        Command<Perform>(order => Advance(_state.Told(order.Action, Now)));
        Command<Refresh>(OnRefresh);
        Command<Reveal>(reveal =>
            Advance(
                _state with
                {
                    Restraints = _state.Restraints with
                    {
                        Revealed = Math.Max(reveal.Revision, _state.Restraints.Revealed),
                    },
                }
            )
        );
        Command<PowerPermit>(permit =>
            Advance(_permits.Takes(permit, Context.Watch(Sender)) ? _state.Permitted(true) : _state)
        );
        Command<Terminated>(gone => _permits.IsVoidedBy(gone.ActorRef), _ => Advance(_state.Permitted(false)));
        Command<Alarm.Ring>(_ => Advance(_state));

        Command<YourTurn>(OnTurn);
        Command<Exchanged>(OnExchanged);
        Command<Overheard>(heard => Advance(_state.Heard(heard.Values, Now)));
        Command<HungUp>(_ => Advance(_state.HungUp(Now)));

        Command<Report>(_ => _reporter.Repeat());
        Command<Trace>(_ => _listeners = _listeners.Remove(Sender).Add(Context.Watch(Sender)));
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
    private void OnCatchUp(CatchUp missed)
    {
        Timers.Cancel(nameof(AskLedger));
        _isCaughtUp = true;
        var state = _state with { Desired = _state.Desired.Merge(missed.Intent) };
        if (Intent.None.Covers(missed.Intent))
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
        if (_stored.Intent.Covers(_state.Desired) && _stored.Lamp == _state.LampToStore)
        {
            _services.Switchboard.HeadOffice.Tell(new DeviceStored(Id, _stored.Intent));
            return;
        }

        PersistAsync(new IntentStored(_state.Desired, _state.LampToStore), stored =>
            _services.Switchboard.HeadOffice.Tell(new DeviceStored(Id, (_stored = stored).Intent))
        );
    }

    private void OnRefresh(Refresh refresh)
    {
        _awaitingRefresh.Add(Sender);
        Advance(_state.Refresh(Now, refresh.Names, refresh.IsInsisted));
    }

    /// <summary>The step is chosen only now, so a value that was replaced while it waited is never sent.</summary>
    private void OnTurn(YourTurn _)
    {
        _turnWanted = null;
        var decision = _decision?.WakeAt > Now ? _decision : _state.Decide(Now);
        if (decision.Step is { } step)
        {
            Send(decision.State, step);
        }
        else
        {
            _line.Tell(Pass.Instance);
            Advance(_state);
        }
    }

    private void Send(DeviceState state, Step step)
    {
        (_state, _isOnTheWire) = (state.Sending(step.Request), true);
        _permits.Sending(step.Request);
        _line.Tell(new Transmit(_state.Spec, step, _listeners));
    }

    private void OnExchanged(Exchanged exchange)
    {
        (_isOnTheWire, _isLineFree) = (false, exchange.IsLineFree);
        _permits.Replied();
        Advance(
            _state
                .Heard(exchange.Heard, Now)
                .Replied(exchange.Request, exchange.Reply, Random.Shared.NextDouble(), Now, exchange.Took)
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
        if (decision.Step is { Priority: < Priority.Poll } step && _isLineFree && !_isOnTheWire)
        {
            Send(_state, step);
        }
        else if (decision.Step?.Priority is { } priority && priority != _turnWanted && !_isOnTheWire)
        {
            (_turnWanted, _isLineFree) = (priority, false);
            _line.Tell(new WantTurn(priority));
        }

        if (_state.LampToStore != _stored.Lamp)
        {
            StoreSoon();
        }

        _permits.Want(decision.WantsPowerPermit, Now);
        _alarm.At(decision.WakeAt);
        _reporter.Report(decision.Status, isWorking: decision.Step?.Priority < Priority.Poll, Now);
        if (_awaitingRefresh.Count > 0 && _state.IsFresh)
        {
            _awaitingRefresh.ForEach(asker => asker.Tell(decision.Status));
            _awaitingRefresh.Clear();
        }
    }

    private sealed record AskLedger;

    private sealed record Store;
}
