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
using FleetControl.Storage;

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
    private readonly VenueSource _venue;
    private readonly Database _database;
    private readonly TimeProvider _clock;
    private Ledger _ledger = Ledger.Empty;
    private long _revisionAtLastRedelivery;

    public LedgerActor(
        IActorRef runs,
        ActorAddresses addresses,
        VenueSource venue,
        Database database,
        SteadyClock clock,
        Lease lease
    )
        : base(lease)
    {
        _runs = runs;
        _addresses = addresses;
        _venue = venue;
        _database = database;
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
        NoteStartFromBackup();
    }

    /// <summary>
    /// Commands wait for this, so its revision parts the changes of the backup from those made since.
    /// </summary>
    private void NoteStartFromBackup()
    {
        if (_database.BackupTakenAt is not { } takenAt || takenAt == _ledger.Restore?.BackupTakenAt)
        {
            return;
        }

        var request = new ChangeRequest("start from a backup, and take the room as it is", Parts: [])
        {
            BackupTakenAt = takenAt,
        };
        var change = new Change(_ledger.Revision + 1, _clock.GetUtcNow(), By: "server", request);
        Store(new ChangeAccepted(change), stored => Begin(stored, ActorRefs.Nobody));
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

        var fleet = _venue.Current.Fleet;
        var request = submit.Request.WithPresentIds(fleet);
        var change = new Change(_ledger.Revision + 1, _clock.GetUtcNow(), submit.By.Name, request)
        {
            Key = submit.By.Key,
        };
        Store(new ChangeAccepted(change.WithStorageKeys(fleet)), stored => Begin(stored, Sender));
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

    /// <param name="submitter">The run tracker answers it with the run.</param>
    private void Begin(ChangeAccepted accepted, IActorRef submitter)
    {
        var change = accepted.Change;
        _runs.Tell(new TrackRun(change), submitter);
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

    private void OnDeviceStarted(DeviceStarted started)
    {
        var outbox = _ledger.OutboxOf(StorageKeyOf(started.Device));
        var missed = new ApplyMissedChanges(started.Device, outbox)
        {
            RestoreRevision = _ledger.Restore?.Revision ?? 0,
            ClosingJob = started.ClosingJob,
        };
        Sender.Tell(missed);
    }

    private string StorageKeyOf(string id) => _venue.Current.Fleet.StorageKeyOf(id);

    private void OnDeviceStored(DeviceStored stored) =>
        _ledger = _ledger.WithStored(StorageKeyOf(stored.Device), stored.Desired);

    private void OnRunClosed(RunClosed closed) => _ledger = _ledger.WithClosed(closed.Revision);

    /// <summary>Sends again what has been in the outbox for a whole interval, in case a message was lost.</summary>
    private void RedeliverOutbox()
    {
        var fleet = _venue.Current.Fleet;
        foreach (var (key, desired) in _ledger.Outbox.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            if (desired.OldestRevision <= _revisionAtLastRedelivery && fleet.FindByStorageKey(key) is { } device)
            {
                _addresses.Devices.Tell(new ApplyDesiredState(device.Id, desired));
            }
        }

        _revisionAtLastRedelivery = _ledger.Revision;
    }

    /// <summary>Timer: go through the outbox.</summary>
    private sealed record Redeliver;
}
