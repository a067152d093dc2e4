using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Storage;

namespace FleetControl.Actors.Health;

/// <summary>Keeps the alerts. It never waits for a device, so nothing it does can slow one.</summary>
internal sealed class AlertActor : SnapshottingActor, IWithTimers
{
    private static readonly TimeSpan ReviewInterval = TimeSpan.FromMilliseconds(500);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly AlertMonitor _monitor = new();
    private readonly OutboxUpkeep _upkeep = new();
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly ActorAddresses _addresses;
    private readonly SteadyClock _clock;
    private readonly Lease _lease;
    private readonly NotificationDispatcher _dispatcher;
    private AlertState _state = AlertState.Empty;

    public AlertActor(
        VenueSource venue,
        FleetView view,
        ActorAddresses addresses,
        NotificationSender sender,
        StorageProbe storage,
        SteadyClock clock,
        Lease lease
    )
        : base(lease)
    {
        _venue = venue;
        _view = view;
        _addresses = addresses;
        _clock = clock;
        _lease = lease;
        _dispatcher = new NotificationDispatcher(sender, storage, Self, _log);

        Recover<SnapshotOffer>(offer => _state = ((AlertStateSnapshot)offer.Snapshot).State);
        Recover<AlertTransitionStored>(stored => _state = _state.After(stored.Transition));
        Recover<RecoveryCompleted>(_ => OnRecoveryCompleted());

        Command<StatusPublished>(OnStatusPublished);
        Command<JobPublished>(OnJobPublished);
        Command<VenueReloaded>(_ => ObserveAll());
        Command<ReviewDue>(_ => Review());
        Command<NotificationDispatcher.DeliveryAttempted>(OnDeliveryAttempted);
        Command<AlertCommand>(OnAlertCommand);
        Command<RepublishAll>(_ => Publish(_state.Open.Values));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => "alerts";

    protected override IStored Snapshot => new AlertStateSnapshot(_state);

    private DateTimeOffset Now => _clock.GetUtcNow();

    private void OnRecoveryCompleted()
    {
        Context.System.EventStream.Subscribe<StatusPublished>(Self);
        Context.System.EventStream.Subscribe<JobPublished>(Self);
        Publish(_state.Open.Values);
        Timers.StartSingleTimer(nameof(VenueReloaded), new VenueReloaded(), ReviewInterval);
        Timers.StartPeriodicTimer(nameof(ReviewDue), new ReviewDue(), ReviewInterval);
    }

    private void OnStatusPublished(StatusPublished published)
    {
        if (published.IsNews && _venue.Current.Fleet.Find(published.Status.Id) is { } device)
        {
            _monitor.ObserveDevice(device, published.Status, _state, _venue.Current.Thresholds, Now);
        }
    }

    private void OnJobPublished(JobPublished published) =>
        _monitor.ObserveJob(published.Status.Name, published.Status.State.LastRun, _state, Now);

    /// <summary>For what was published before it listened, and for thresholds that have changed.</summary>
    private void ObserveAll()
    {
        foreach (var device in _venue.Current.Fleet.Devices)
        {
            _monitor.ObserveDevice(device, _view[device.Id], _state, _venue.Current.Thresholds, Now);
        }

        foreach (var job in _venue.Current.Jobs)
        {
            _monitor.ObserveJob(job.Name, _view.FindJob(job.Name)?.State.LastRun, _state, Now);
        }
    }

    private void Review()
    {
        var isInCharge = _lease.IsHeld && _view.Recovered.IsCompleted;
        if (isInCharge)
        {
            _dispatcher.CallHeartbeatIfDue(_state, _venue.Current, Now);
        }

        var upkeep = _upkeep.Review(_state, _venue.Current.Receivers, Now);
        Commit(upkeep, ReviewAlerts);
    }

    private void ReviewAlerts()
    {
        _monitor.ObserveNodes(_view.Nodes, _state, Now);
        _monitor.ObserveVenue(_view.VenueProblems, _state, Now);
        _monitor.ObserveCalendars(_venue.Current, _state, Now);
        var transition = _monitor.Review(_state, _venue.Current, id => _view[id], Now);
        Commit(transition, AcceptAcknowledgedUnits);
    }

    /// <summary>It is repeated at each review until the status shows it, so a lost message costs nothing.</summary>
    private void AcceptAcknowledgedUnits()
    {
        foreach (var alert in IdentityAlerts.FindAwaitingAcceptance(_state, id => _view[id]))
        {
            _addresses.Devices.Tell(new AcceptUnit(alert.Subject, alert.Serial!));
        }
    }

    private void OnDeliveryAttempted(NotificationDispatcher.DeliveryAttempted attempt)
    {
        var transition = _dispatcher.RecordAttempt(attempt, _state, Now);
        Commit(transition);
    }

    private void OnAlertCommand(AlertCommand command)
    {
        var asker = Sender;
        var alerts = _state.FindMatching(command.Id);
        var transition = command.SilenceFor is { } duration
            ? _state.Silence(alerts, duration, Now)
            : AlertState.Acknowledge(alerts, command.By);
        Commit(transition, () =>
        {
            Publish(alerts);
            AcceptAcknowledgedUnits();
            asker.Tell(new AlertsChanged(_state, [.. _state.FindMatching(command.Id)]));
        });
    }

    /// <summary>
    /// Stores and applies a transition, unless it is empty, and then sends what is due in the outbox.
    /// </summary>
    private void Commit(AlertTransition transition, Action? afterwards = null)
    {
        if (transition.IsEmpty)
        {
            DispatchOutbox();
            afterwards?.Invoke();
            return;
        }

        Store(new AlertTransitionStored(transition), _ =>
        {
            Apply(transition);
            DispatchOutbox();
            afterwards?.Invoke();
        });
    }

    private void Apply(AlertTransition transition)
    {
        LogRaisedAndCleared(transition);
        _state = _state.After(transition);
        SaveSnapshotIfDue();
        Publish(transition.Put.Concat(transition.Closed));
    }

    private void DispatchOutbox() => _dispatcher.Dispatch(_state, _venue.Current, Now);

    private void Publish(IEnumerable<Alert> changed) =>
        Context.System.EventStream.Publish(new AlertsPublished(_state, [.. changed]));

    private void LogRaisedAndCleared(AlertTransition transition)
    {
        var raised = transition.Put.Where(alert => _state.Find(alert.Key) is null);
        foreach (var alert in raised)
        {
            _log.Warning("Alert {Alert} on {Device}: {Text}", alert.Id, alert.Subject, alert.Message);
        }

        foreach (var alert in transition.Closed)
        {
            _log.Info("Alert {Alert} on {Device} is cleared", alert.Id, alert.Subject);
        }
    }

    /// <summary>It is time to review the alerts.</summary>
    private sealed record ReviewDue;
}
