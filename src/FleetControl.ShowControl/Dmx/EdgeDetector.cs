using FleetControl.Domain.Venues;

namespace FleetControl.ShowControl.Dmx;

/// <summary>A channel has passed half, on its way up or down.</summary>
/// <param name="Channel">From 1.</param>
internal readonly record struct Edge(int Channel, bool IsRising);

/// <summary>
/// Finds the edges in one universe. A channel is up while any source of the highest priority has it up. Only a source
/// that moves its own level makes an edge: one that comes, goes or changes its priority makes none, whatever that does
/// to the merged levels. It knows no clock or socket, and is not thread-safe.
/// </summary>
/// <param name="timeout">A source that is silent for longer is lost.</param>
internal sealed class EdgeDetector(TimeSpan timeout)
{
    public const int MaxSources = 32;

    /// <summary>The first level past half.</summary>
    public const byte UpFrom = 128;

    /// <summary>45%, so that a fader which trembles at half fires once.</summary>
    public const byte DownBelow = 115;

    /// <summary>By E1.31, a packet this far behind is no straggler: its source has begun to count anew.</summary>
    private const int SequenceWindow = 20;

    private readonly Dictionary<string, Source> _sources = [];

    /// <summary>The names of the sources that are obeyed.</summary>
    public List<string> ListLeaders(TimeSpan now)
    {
        ForgetLostSources(now);
        return [.. FindLeaders().Select(source => source.Name).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <param name="now">On any clock that never goes back.</param>
    public FrameResult Take(DmxPacket.Frame frame, TimeSpan now)
    {
        if (frame.IsPreview)
        {
            return FrameResult.Ignored("it is a preview");
        }

        ForgetLostSources(now);
        var source = _sources.GetValueOrDefault(frame.Source);
        if (IsOutOfOrder(frame.Sequence, source?.Sequence))
        {
            return FrameResult.Ignored("it came twice, or after a later one");
        }

        if (frame.IsLast)
        {
            _sources.Remove(frame.Source);
            return FrameResult.Quiet;
        }

        if (source is null && _sources.Count == MaxSources)
        {
            return FrameResult.Ignored($"{MaxSources} other sources already send this universe");
        }

        if (source is null || source.Priority != frame.Priority)
        {
            // Nothing is known of its levels, so this frame only says where they stand.
            source = new Source(frame.SourceName, frame.Priority);
            _sources[frame.Source] = source;
        }

        source.Sequence = frame.Sequence;
        source.HeardAt = now;
        var moves = source.Move(frame.Levels.Span);
        return new FrameResult(moves.FindAll(move => Decides(source, move.Channel)));
    }

    private static bool IsOutOfOrder(byte? sequence, byte? latest)
    {
        if (sequence is null || latest is null)
        {
            return false;
        }

        var step = (sbyte)(sequence.Value - latest.Value);
        return step is <= 0 and > -SequenceWindow;
    }

    private bool Decides(Source source, int channel)
    {
        var leaders = FindLeaders();
        return leaders.Contains(source) && !leaders.Exists(other => other != source && other.IsUp(channel));
    }

    private List<Source> FindLeaders()
    {
        var highest = _sources.Values.Max(source => (int?)source.Priority);
        return [.. _sources.Values.Where(source => source.Priority == highest)];
    }

    private void ForgetLostSources(TimeSpan now)
    {
        foreach (var (id, source) in _sources)
        {
            if (now - source.HeardAt > timeout)
            {
                _sources.Remove(id);
            }
        }
    }

    private sealed class Source(string name, int priority)
    {
        /// <summary>Null for a channel not yet sent, as some send only up to the last that changed.</summary>
        private readonly bool?[] _isUp = new bool?[DmxSettings.ChannelCount];

        public string Name => name;

        public int Priority => priority;

        public byte? Sequence { get; set; }

        public TimeSpan HeardAt { get; set; }

        public bool IsUp(int channel) => _isUp[channel - 1] == true;

        /// <returns>The edges in its own levels.</returns>
        public List<Edge> Move(ReadOnlySpan<byte> levels)
        {
            var edges = new List<Edge>();
            for (var index = 0; index < levels.Length; index++)
            {
                var wasUp = _isUp[index];
                var threshold = wasUp == true ? DownBelow : UpFrom;
                var isUp = levels[index] >= threshold;
                _isUp[index] = isUp;
                if (wasUp is not null && wasUp != isUp)
                {
                    edges.Add(new Edge(index + 1, isUp));
                }
            }

            return edges;
        }
    }
}
