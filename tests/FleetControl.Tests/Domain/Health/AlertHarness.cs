using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Domain.Health;

/// <summary>The alert actor's loop without the actor. Nothing is delivered, so the outbox keeps it all.</summary>
internal sealed class AlertHarness(params DeviceSpec[] devices)
{
    private readonly Venue _venue = new("Test", TimeZoneInfo.Utc, new Fleet([.. devices]), [])
    {
        Receivers = [new Receiver.Webhook(new Secret("http://127.0.0.1/"), "")],
    };
    private readonly AlertMonitor _monitor = new();
    private readonly Dictionary<string, DeviceStatus> _statuses = [];

    public AlertState State { get; private set; } = AlertState.Empty;

    public DateTimeOffset Now { get; private set; } = DateTimeOffset.UnixEpoch;

    public List<Notification> Notifications => [.. State.Outbox.Select(pending => pending.Notification)];

    public static DeviceStatus Offline(string id) =>
        new(id, Presence.Offline, DesiredState.None)
        {
            Failure = new DeviceReply.Failed(FailureKind.Unreachable, "gone"),
        };

    public static DeviceStatus Online(string id, int degrees = 20) =>
        new(id, Presence.Online, DesiredState.None)
        {
            Observed = NameMap<Reading>.Empty.SetItem("temperature", new Reading(Value.Of(degrees), default)),
        };

    /// <summary>Shows the monitor one status, and has it review the alerts.</summary>
    public void Observe(DeviceStatus status, DateTimeOffset now)
    {
        Now = now;
        _statuses[status.Id] = status;
        _monitor.ObserveDevice(_venue.Fleet.Find(status.Id)!, status, State, _venue.Thresholds, now);
        var transition = _monitor.Review(State, _venue, GetStatus, now);
        if (!transition.IsEmpty)
        {
            State = State.After(transition);
        }
    }

    /// <summary>Shows the same status once a second.</summary>
    public void ObserveFor(DeviceStatus status, int seconds)
    {
        for (var second = 0; second < seconds; second++)
        {
            Observe(status, Now + TimeSpan.FromSeconds(1));
        }
    }

    /// <summary>Shows the same nodes once a second.</summary>
    public void ObserveNodesFor(int seconds, params NodeStatus[] nodes)
    {
        for (var second = 0; second < seconds; second++)
        {
            Now += TimeSpan.FromSeconds(1);
            _monitor.ObserveNodes([.. nodes], State, Now);
            State = State.After(_monitor.Review(State, _venue, GetStatus, Now));
        }
    }

    public void Acknowledge(string id) => State = State.After(AlertState.Acknowledge(State.FindMatching(id), "test"));

    public void Silence(string id, TimeSpan duration) =>
        State = State.After(State.Silence(State.FindMatching(id), duration, Now));

    private DeviceStatus GetStatus(string id) => _statuses.GetValueOrDefault(id) ?? DeviceStatus.Unknown(id);
}
