using FleetControl.Domain;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Domain.Health;

/// <summary>What is sent next, what is kept and what is given up, on a clock of the test's own.</summary>
public sealed class DeliveryRulesTests
{
    private static readonly Receiver.Webhook Typo = Hook("typo");
    private static readonly Receiver.Webhook Right = Hook("right");
    private static readonly Receiver.Webhook Other = Hook("other");

    private readonly ReceiverQueue _queue = new(Typo);
    private readonly OutboxUpkeep _upkeep = new();
    private AlertState _state = AlertState.Empty;
    private DateTimeOffset _now = DateTimeOffset.UnixEpoch;
    private long _lastNumber;

    [Fact]
    public void A_busy_receiver_is_sent_nothing_until_its_time_and_then_the_same_message()
    {
        Enqueue(Typo, "a", "b");

        Assert.Equal("a", Attempt(DeliveryOutcome.TryLater, TimeSpan.FromMinutes(10)));
        _now += TimeSpan.FromSeconds(599);
        Assert.Null(Attempt(DeliveryOutcome.Delivered));
        _now += TimeSpan.FromSeconds(1);
        Assert.Equal("a", Attempt(DeliveryOutcome.Delivered));
    }

    [Fact]
    public void A_refused_message_is_kept_and_not_repeated_until_another_is_delivered()
    {
        Enqueue(Typo, "a");
        Attempt(DeliveryOutcome.MessageRefused);
        _now += TimeSpan.FromHours(1);

        Assert.Null(Attempt(DeliveryOutcome.Delivered));
        Assert.Equal(["a"], WaitingFor(Typo));
        Enqueue(Typo, "b");
        Assert.Equal("b", Attempt(DeliveryOutcome.Delivered));
        Assert.Empty(_state.Outbox);
    }

    [Fact]
    public void An_address_that_is_refused_for_a_while_loses_nothing()
    {
        Enqueue(Typo, "a", "b");

        Assert.Equal("a", Attempt(DeliveryOutcome.AddressRefused));
        Assert.Equal("b", Attempt(DeliveryOutcome.AddressRefused));
        Assert.Null(Attempt(DeliveryOutcome.Delivered));
        _now += TimeSpan.FromMinutes(1);
        Assert.Equal("a", Attempt(DeliveryOutcome.Delivered));
        Assert.Equal("b", Attempt(DeliveryOutcome.Delivered));
    }

    [Fact]
    public void A_message_that_alone_is_forbidden_is_given_up_and_none_is_raised_after_its_end()
    {
        Enqueue(Typo, "forbidden", "a", "a");
        Attempt(DeliveryOutcome.AddressRefused);
        Attempt(DeliveryOutcome.AddressRefused);
        Attempt(DeliveryOutcome.Delivered);

        Assert.Equal("forbidden", Attempt(DeliveryOutcome.AddressRefused));
        Assert.Empty(_state.Outbox);
    }

    [Fact]
    public void What_waits_follows_an_address_that_is_corrected_in_two_edits()
    {
        Review(Other, Typo);
        Enqueue(Typo, "a", "b");

        Review(Other);
        _now += TimeSpan.FromMinutes(59);
        Review(Other);
        Enqueue(Right, "c");
        Review(Right, Other);

        Assert.Equal(["a", "b", "c"], WaitingFor(Right));
        Assert.Empty(WaitingFor(Other));
    }

    [Fact]
    public void Of_two_that_are_replaced_at_once_each_goes_by_its_place()
    {
        Review(Other, Typo);
        Enqueue(Typo, "a");

        Review(Hook("new"), Right);

        Assert.Equal(["a"], WaitingFor(Right));
    }

    [Fact]
    public void A_removed_receiver_s_messages_go_after_an_hour_and_a_failing_one_s_after_a_day()
    {
        Enqueue(Typo, "removed");
        Enqueue(Right, "failing");
        Enqueue(Other, "untried");
        _state = _state.After(_state.NoteProblem(Right, "500"));
        _state = _state.After(_state.NoteProblem(Typo, "404"));
        _state = _state with { Webhooks = [Right.Key, Other.Key] };
        Review(Right, Other);

        _now += TimeSpan.FromMinutes(61);
        Review(Right, Other);
        Assert.Equal(2, _state.Outbox.Count);
        Assert.Null(_state.ProblemOf(Typo));
        _now += TimeSpan.FromDays(1);
        Review(Right, Other);
        Assert.Equal("untried", Assert.Single(_state.Outbox).Notification.Id);
    }

    [Fact]
    public void The_heartbeat_keeps_its_interval_and_stops_while_a_message_is_stuck()
    {
        var schedule = new HeartbeatSchedule();
        var heartbeat = new Receiver.Heartbeat(Right.Url, "", TimeSpan.FromMinutes(2));
        Enqueue(Typo, "a");

        var minutes = Enumerable.Range(0, 10).Where(IsCalledAt).ToList();
        Attempt(DeliveryOutcome.Delivered);

        Assert.Equal([0, 2, 4], minutes);
        Assert.True(IsCalledAt(10));

        bool IsCalledAt(int minute) => schedule.TakeDue(_state, [Typo, heartbeat], _now.AddMinutes(minute)) is not null;
    }

    private static Receiver.Webhook Hook(string path) => new(new Secret($"http://127.0.0.1/{path}"), "127.0.0.1");

    private List<string> WaitingFor(Receiver receiver) =>
        _state.WaitingFor(receiver).ConvertAll(pending => pending.Notification.Id);

    private void Review(params Receiver[] receivers) =>
        _state = _state.After(_upkeep.Review(_state, [.. receivers], _now));

    private void Enqueue(Receiver receiver, params string[] ids)
    {
        foreach (var id in ids)
        {
            _lastNumber++;
            var notification = Notification.CreateTest("", _now) with { Id = id };
            _state = _state.After(
                new AlertTransition { Queued = [new(_lastNumber, receiver.Key, _now, notification)] }
            );
        }
    }

    /// <returns>The id of what was due, which has met with this outcome; null if nothing was.</returns>
    private string? Attempt(DeliveryOutcome outcome, TimeSpan retryAfter = default)
    {
        var waiting = _state.WaitingFor(Typo);
        if (_queue.FindDue(waiting, _now) is not { } due)
        {
            return null;
        }

        var done = _queue.Record(due, new DeliveryResult(outcome, "", retryAfter), waiting, _now);
        _state = _state.After(new AlertTransition { Dequeued = [.. done] });
        return due.Notification.Id;
    }
}
