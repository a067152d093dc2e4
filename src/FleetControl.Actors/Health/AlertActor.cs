using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;

namespace FleetControl.Actors.Health;

/// <summary>Keeps the alert book. It only listens to devices, so nothing it does can slow one.</summary>
internal sealed class AlertActor : SnapshottingActor, IWithTimers
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(500);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly AlertMonitor _watchdog = new();
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly SteadyClock _clock;
    private readonly NotificationDispatcher _courier;
    private AlertState _book = AlertState.Empty;

    public AlertActor(VenueSource venue, FleetView view, NotificationSender post, SteadyClock clock, Lease lease)
        : base(lease)
    {
        (_venue, _view, _clock, _courier) = (venue, view, clock, new NotificationDispatcher(post, Self, _log));

        Recover<SnapshotOffer>(offer => _book = ((AlertStateSnapshot)offer.Snapshot).State);
        Recover<AlertTransitionStored>(moved => _book = _book.After(moved.Transition));
        Recover<RecoveryCompleted>(OnRecovered);

        Command<StatusPublished>(published =>
            See(published.IsNews ? venue.Current.Fleet.Find(published.Status.Id) : null, published.Status)
        );
        Command<JobPublished>(published =>
            _watchdog.See(published.Status.Name, published.Status.State.Last, _book, Now)
        );
        Command<VenueReloaded>(_ => SeeAll());
        Command<Tick>(_ => Move(_watchdog.Review(_book, venue.Current, id => view[id], Now)));
        Command<NotificationDispatcher.Attempted>(attempt => Move(_courier.After(attempt, Now)));
        Command<AlertCommand>(OnCommand);
        Command<RepublishAll>(_ => PublishAll());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => "alerts";

    protected override IStored Snapshot => new AlertStateSnapshot(_book);

    private DateTimeOffset Now => _clock.GetUtcNow();

    private void OnRecovered(RecoveryCompleted _)
    {
        Context.System.EventStream.Subscribe<StatusPublished>(Self);
        Context.System.EventStream.Subscribe<JobPublished>(Self);
        PublishAll();
        Timers.StartSingleTimer(nameof(VenueReloaded), new VenueReloaded(), Pace);
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Pace);
    }

    private void PublishAll() => Context.System.EventStream.Publish(new AlertsPublished(_book, [.. _book.Open.Values]));

    /// <summary>For what was published before it listened, and for thresholds that have changed.</summary>
    private void SeeAll()
    {
        _venue.Current.Fleet.Devices.ToList().ForEach(device => See(device, _view[device.Id]));
        _venue
            .Current.Jobs.ToList()
            .ForEach(job => _watchdog.See(job.Name, _view.FindJob(job.Name)?.State.Last, _book, Now));
    }

    private void See(DeviceSpec? device, DeviceStatus status)
    {
        if (device is not null)
        {
            _watchdog.See(device, status, _book, _venue.Current.Thresholds, Now);
        }
    }

    private void OnCommand(AlertCommand command)
    {
        var (asker, alerts) = (Sender, _book.Named(command.Id));
        Move(
            command.SilenceFor is { } time
                ? _book.Silencing(alerts, time, Now)
                : AlertState.Acknowledging(alerts, command.By),
            () =>
            {
                Context.System.EventStream.Publish(new AlertsPublished(_book, [.. alerts]));
                asker.Tell(new AlertsChanged(_book, [.. _book.Named(command.Id)]));
            }
        );
    }

    private void Move(AlertTransition move, Action? then = null)
    {
        if (move.IsEmpty)
        {
            Then();
            return;
        }

        Store(new AlertTransitionStored(move), _ =>
        {
            Record(move);
            _book = _book.After(move);
            SnapshotNowAndThen();
            Context.System.EventStream.Publish(new AlertsPublished(_book, [.. move.Put, .. move.Closed]));
            Then();
        });

        void Then()
        {
            _courier.Dispatch(_book.Outbox, _venue.Current, Now);
            then?.Invoke();
        }
    }

    private void Record(AlertTransition move)
    {
        foreach (var alert in move.Put.Where(alert => _book.Find(alert.Key) is null))
        {
            _log.Warning("Alert {Alert} on {Device}: {Text}", alert.Id, alert.Subject, alert.Message);
        }

        foreach (var alert in move.Closed)
        {
            _log.Info("Alert {Alert} on {Device} is cleared", alert.Id, alert.Subject);
        }
    }

    private sealed record Tick;
}
