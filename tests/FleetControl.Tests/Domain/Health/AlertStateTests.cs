using FleetControl.Domain.Health;

namespace FleetControl.Tests.Domain.Health;

/// <summary>What the stored state of the alerts keeps.</summary>
public sealed class AlertStateTests
{
    [Fact]
    public void The_queue_of_a_dead_receiver_is_bounded()
    {
        var notification = new Notification(
            "1",
            NotificationStatus.Raised,
            null,
            AlertKind.Job,
            Severity.Fault,
            default,
            "",
            []
        );
        var queued = Enumerable
            .Range(0, 2000)
            .Select(number => new PendingNotification(number, "dead", default, notification));

        var state = AlertState.Empty.After(new AlertTransition { Queued = [.. queued] });

        Assert.Equal(AlertState.MaxPendingPerReceiver, state.Outbox.Count);
        Assert.Equal(1999, state.Outbox[^1].Number);
    }
}
