using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.Runs;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.Changes;

/// <summary>
/// The one way in for changes: gives each its revision, stores it as one event, and only then sends it to the devices.
/// </summary>
internal sealed class LedgerActor : SnapshottingActor, IWithTimers
{
    private static readonly TimeSpan RedeliveryInterval = TimeSpan.FromSeconds(15);

    private static readonly NotAccepted LedgerIsFull = new(
        "So many changes are still under way that this one was not made. Send them more slowly."
    );

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly IActorRef _runs;
    private readonly ActorAddresses _addresses;
    private readonly TimeProvider _clock;
    private Ledger _ledger = Ledger.Empty;
    private long _revisionAtLastRedelivery;

    public LedgerActor(IActorRef runs, ActorAddresses addresses, SteadyClock clock, Lease lease)
        : base(lease)
    {
        _runs = runs;
        _addresses = addresses;
        _clock = clock;

        Recover<SnapshotOffer>(OnSnapshotOffer);
        Recover<ChangeAccepted>(Apply);
        Recover<RecoveryCompleted>(OnRecoveryCompleted);

        Command<SubmitChange>(OnSubmitChange);
        Command<FindRun>(OnFindRun);
        Command<DeviceStarted>(OnDeviceStarted);
        Command<DeviceStored>(OnDeviceStored);
        Command<RunClosed>(OnRunClosed);
        Command<Redeliver>(_ => RedeliverOutbox());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => "ledger";

    protected override IStored Snapshot => new LedgerSnapshot(_ledger);

    private void OnSnapshotOffer(SnapshotOffer offer) => _ledger = ((LedgerSnapshot)offer.Snapshot).Ledger;

    private void Apply(ChangeAccepted accepted) => _ledger = _ledger.WithAccepted(accepted.Change);

    private void OnRecoveryCompleted(RecoveryCompleted _)
    {
        _runs.Tell(new ResumeRuns(_ledger.Open));

        // Its predecessor may have stored a change and ended before telling devices that are still running.
        _revisionAtLastRedelivery = _ledger.Revision;
        RedeliverOutbox();
        Timers.StartPeriodicTimer(nameof(Redeliver), new Redeliver(), RedeliveryInterval);
    }

    private void OnSubmitChange(SubmitChange submit)
    {
        if (_ledger.FindByKey(submit.By.Key) is { } first)
        {
            AnswerRepeatedKey(submit, first);
            return;
        }

        if (_ledger.IsFull)
        {
            Sender.Tell(LedgerIsFull);
            return;
        }

        var change = new Change(_ledger.Revision + 1, _clock.GetUtcNow(), submit.By.Name, submit.Request)
        {
            Key = submit.By.Key,
        };
        Store(new ChangeAccepted(change), OnChangeStored);
    }

    private void AnswerRepeatedKey(SubmitChange submit, KeyedChange first)
    {
        if (first.Title == submit.Request.Title)
        {
            _runs.Forward(new FindRun($"{first.Revision}"));
            return;
        }

        var title = Wording.Quote(first.Title);
        Sender.Tell(new Conflict($"This key was already used for {title}. Give each cue a key of its own."));
    }

    /// <summary>The sender is still the one who submitted the change, and the run tracker answers it.</summary>
    private void OnChangeStored(ChangeAccepted accepted)
    {
        var change = accepted.Change;
        _runs.Forward(new TrackRun(change));
        SendToDevices(change);
        Apply(accepted);
        _log.Info("Run {Run}: {Title}, by {By}", change.RunId, change.Request.Title, change.By);
        SaveSnapshotIfDue();
    }

    /// <summary>This is the only place that sends an action, and a replay does not come through here.</summary>
    private void SendToDevices(Change change)
    {
        var devices = _addresses.Devices;
        foreach (var part in change.Request.Parts)
        {
            if (part.Action is { } action)
            {
                var queued = new QueuedAction(change.Revision, action, change.At + QueuedAction.MaxWait);
                foreach (var deviceId in part.Devices)
                {
                    devices.Tell(new ExecuteAction(deviceId, queued));
                }
            }
            else if (part.ChangesDesiredState)
            {
                var desired = part.ToDesiredState(change.Revision, change.At);
                foreach (var deviceId in part.Devices)
                {
                    devices.Tell(new ApplyDesiredState(deviceId, desired));
                }
            }
        }
    }

    private void OnFindRun(FindRun find) => _runs.Forward(find);

    private void OnDeviceStarted(DeviceStarted started) =>
        Sender.Tell(new ApplyMissedChanges(started.Device, _ledger.OutboxOf(started.Device)));

    private void OnDeviceStored(DeviceStored stored) => _ledger = _ledger.WithStored(stored.Device, stored.Desired);

    private void OnRunClosed(RunClosed closed) => _ledger = _ledger.WithClosed(closed.Revision);

    /// <summary>Sends again what has been in the outbox for a whole interval, in case a message was lost.</summary>
    private void RedeliverOutbox()
    {
        foreach (var (deviceId, desired) in _ledger.Outbox)
        {
            if (desired.OldestRevision <= _revisionAtLastRedelivery)
            {
                _addresses.Devices.Tell(new ApplyDesiredState(deviceId, desired));
            }
        }

        _revisionAtLastRedelivery = _ledger.Revision;
    }

    /// <summary>Timer: go through the outbox.</summary>
    private sealed record Redeliver;
}
