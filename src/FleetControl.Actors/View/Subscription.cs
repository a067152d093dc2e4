using System.Threading.Channels;

namespace FleetControl.Actors.View;

internal enum TopicKind
{
    Device,
    Run,
    Job,
    Alerts,
    Venue,
}

internal readonly record struct Topic(TopicKind Kind, string Id);

/// <summary>Remembers what has changed, not each change, so a reader that stalls costs a bounded amount and misses no end state.</summary>
internal sealed class Subscription(Action<Subscription> unsubscribe) : IDisposable
{
    private const int MostRuns = 256;

    private readonly Lock _gate = new();
    private readonly Channel<bool> _bell = Channel.CreateBounded<bool>(1);
    private HashSet<Topic> _changed = [];
    private Queue<Topic> _runs = new();

    public void Mark(Topic topic)
    {
        lock (_gate)
        {
            // Devices are few by nature; runs keep coming.
            if (_changed.Add(topic) && topic.Kind == TopicKind.Run)
            {
                _runs.Enqueue(topic);
            }

            if (_runs.Count > MostRuns)
            {
                _changed.Remove(_runs.Dequeue());
            }
        }

        _bell.Writer.TryWrite(true);
    }

    /// <summary>Waits until something has changed. May return nothing.</summary>
    public async Task<IReadOnlyCollection<Topic>> NextAsync(CancellationToken cancellation)
    {
        await _bell.Reader.ReadAsync(cancellation);
        lock (_gate)
        {
            var changed = _changed;
            (_changed, _runs) = ([], new Queue<Topic>());
            return changed;
        }
    }

    public void Dispose() => unsubscribe(this);
}
