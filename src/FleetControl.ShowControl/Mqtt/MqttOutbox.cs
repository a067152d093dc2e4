using System.Security.Cryptography;
using System.Text;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>
/// Keeps a set of retained topics up to date. It remembers which topics are due, and not their messages, so a slow
/// broker costs at most one entry a topic, and is sent the newest state only.
/// </summary>
internal sealed class MqttOutbox
{
    /// <summary>Bounds what a broker can have us remove. The rest is found by a later sweep.</summary>
    public const int MaxDueLeftovers = 100_000;

    private readonly Lock _lock = new();
    private readonly Queue<string> _dueInOrder = new();
    private readonly HashSet<string> _due = [];

    /// <summary>A hash of what the broker holds on each topic. Null where that is not known.</summary>
    private readonly Dictionary<string, UInt128?> _held = [];
    private Dictionary<string, RetainedTopic> _wanted = [];

    public int DueCount
    {
        get
        {
            lock (_lock)
            {
                return _due.Count;
            }
        }
    }

    /// <summary>These become due in their order, and any other that the broker holds is to be removed.</summary>
    public void Want(IReadOnlyList<RetainedTopic> topics)
    {
        var wanted = topics.ToDictionary(topic => topic.Name);
        lock (_lock)
        {
            _wanted = wanted;
            var leftovers = _held.Keys.Where(topic => !wanted.ContainsKey(topic));
            foreach (var topic in leftovers.Concat(topics.Select(topic => topic.Name)))
            {
                MarkDue(topic);
            }
        }
    }

    public void NoteChanged(string topic)
    {
        lock (_lock)
        {
            if (_wanted.ContainsKey(topic))
            {
                MarkDue(topic);
            }
        }
    }

    /// <summary>The broker holds this topic, perhaps from before the venue was edited.</summary>
    /// <returns>Whether it is left over.</returns>
    public bool NoteFound(string topic)
    {
        lock (_lock)
        {
            var isLeftOver = !_wanted.ContainsKey(topic);
            if (isLeftOver && _due.Count < _wanted.Count + MaxDueLeftovers)
            {
                _held[topic] = null;
                MarkDue(topic);
            }

            return isLeftOver;
        }
    }

    /// <summary>A broker that has restarted may have lost all, so the next <see cref="Want"/> sends it.</summary>
    public void NoteReconnected()
    {
        lock (_lock)
        {
            _due.Clear();
            _dueInOrder.Clear();
            foreach (var topic in _held.Keys.ToList())
            {
                _held[topic] = null;
            }
        }
    }

    /// <summary>Sends every topic again, even if the broker has it.</summary>
    public void RepeatAll()
    {
        lock (_lock)
        {
            foreach (var topic in _held.Keys.ToList())
            {
                _held[topic] = null;
                MarkDue(topic);
            }
        }
    }

    /// <returns>Up to so many messages that the broker lacks. None if it is up to date.</returns>
    public List<RetainedMessage> Take(int count)
    {
        var messages = new List<RetainedMessage>();
        lock (_lock)
        {
            while (messages.Count < count && _dueInOrder.TryDequeue(out var topic))
            {
                _due.Remove(topic);
                if (PrepareMessage(topic) is { } message)
                {
                    messages.Add(message);
                }
            }
        }

        return messages;
    }

    private static UInt128 Hash(string payload) =>
        BitConverter.ToUInt128(SHA256.HashData(Encoding.UTF8.GetBytes(payload)));

    private void MarkDue(string topic)
    {
        if (_due.Add(topic))
        {
            _dueInOrder.Enqueue(topic);
        }
    }

    private RetainedMessage? PrepareMessage(string topic)
    {
        if (!_wanted.TryGetValue(topic, out var wanted))
        {
            var wasHeld = _held.Remove(topic);
            return wasHeld ? new RetainedMessage(topic, "") : null;
        }

        var payload = wanted.Render();
        var hash = Hash(payload);
        if (_held.GetValueOrDefault(topic) == hash)
        {
            return null;
        }

        _held[topic] = hash;
        return new RetainedMessage(topic, payload);
    }
}
