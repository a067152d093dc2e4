using System.Threading.Channels;

namespace FleetControl.Actors.View;

/// <summary>
/// One reader's changed topics. It remembers what has changed, not each change, so a reader that stalls costs a
/// bounded amount and misses no end state.
/// </summary>
internal sealed class Subscription(Action<Subscription> unsubscribe) : IDisposable
{
    /// <summary>Only runs need a limit: devices are few by nature, but runs keep coming.</summary>
    private const int MaxChangedRuns = 256;

    private readonly Lock _lock = new();

    /// <summary>Holds one item while there may be something to read.</summary>
    private readonly Channel<bool> _signal = Channel.CreateBounded<bool>(1);
    private HashSet<Topic> _changed = [];

    /// <summary>The runs among the changed topics, oldest first.</summary>
    private Queue<Topic> _changedRuns = new();

    public void MarkChanged(Topic topic)
    {
        lock (_lock)
        {
            var isNew = _changed.Add(topic);
            if (isNew && topic.Kind == TopicKind.Run)
            {
                _changedRuns.Enqueue(topic);
            }

            if (_changedRuns.Count > MaxChangedRuns)
            {
                var oldest = _changedRuns.Dequeue();
                _changed.Remove(oldest);
            }
        }

        _signal.Writer.TryWrite(true);
    }

    /// <summary>Waits until something has changed. May return nothing.</summary>
    public async Task<IReadOnlyCollection<Topic>> NextAsync(CancellationToken cancellation)
    {
        await _signal.Reader.ReadAsync(cancellation);
        lock (_lock)
        {
            var changed = _changed;
            _changed = [];
            _changedRuns = new Queue<Topic>();
            return changed;
        }
    }

    public void Dispose() => unsubscribe(this);
}
