using FleetControl.ShowControl.Mqtt;

namespace FleetControl.Tests.ShowControl.Mqtt;

public sealed class MqttOutboxTests
{
    private const int Devices = 2000;

    private readonly MqttOutbox _outbox = new();
    private readonly List<RetainedTopic> _topics;
    private int _state;

    public MqttOutboxTests()
    {
        _topics = [.. Enumerable.Range(0, Devices).Select(id => new RetainedTopic($"device/{id}", () => $"{_state}"))];
        _outbox.Want(_topics);
    }

    [Fact]
    public void A_stalled_broker_costs_one_entry_a_topic_and_is_then_sent_only_the_newest_state()
    {
        for (var change = 1; change <= 100; change++)
        {
            _state = change;
            _topics.ForEach(topic => _outbox.NoteChanged(topic.Name));
        }

        Assert.Equal(Devices, _outbox.DueCount);
        Assert.Equal(_topics.Select(topic => new RetainedMessage(topic.Name, "100")), _outbox.Take(int.MaxValue));
    }

    [Fact]
    public void A_topic_that_changes_all_the_time_starves_no_other()
    {
        var sent = new HashSet<string>();
        for (var round = 0; round < Devices; round++)
        {
            _state++;
            _outbox.NoteChanged("device/0");
            sent.Add(Assert.Single(_outbox.Take(1)).Topic);
        }

        Assert.Equal(Devices, sent.Count);
    }

    [Fact]
    public void What_the_broker_has_is_sent_again_only_after_a_reconnect()
    {
        _outbox.Take(Devices);

        _outbox.Want(_topics);
        Assert.Empty(_outbox.Take(Devices));

        _outbox.NoteReconnected();
        _outbox.Want(_topics);
        Assert.Equal(Devices, _outbox.Take(Devices).Count);
    }

    [Fact]
    public void A_topic_that_is_no_longer_wanted_is_removed_even_after_an_outage()
    {
        _outbox.Take(Devices);

        _outbox.NoteReconnected();
        _outbox.Want(_topics[1..]);

        Assert.Equal([new RetainedMessage("device/0", "")], _outbox.Take(1));
    }

    [Fact]
    public void A_broker_with_endless_leftovers_fills_no_memory()
    {
        for (var id = 0; id < 2 * MqttOutbox.MaxDueLeftovers; id++)
        {
            _outbox.NoteFound($"leftover/{id}");
        }

        Assert.Equal(Devices + MqttOutbox.MaxDueLeftovers, _outbox.DueCount);
    }
}
