using System.Text;

namespace FleetControl.Protocols;

/// <summary>Frames that end with one of some bytes, and may have to begin with another. Null bytes are padding.</summary>
internal sealed class DelimitedFramer(byte? start, params byte[] ends) : IFramer
{
    public const int LongestFrame = 1024;
    public const int MostFrames = 256;

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _partial = new();
    private bool _isInside = start is null;

    public int Buffered => _partial.Length + _frames.Sum(frame => frame.Length);

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (next == start)
            {
                _partial.Clear();
                _isInside = true;
            }
            else if (ends.Contains(next))
            {
                EndFrame();
            }
            else if (_isInside && next != 0)
            {
                // The newest bytes are the ones that may be a reply.
                _partial.Remove(0, _partial.Length == LongestFrame ? LongestFrame / 2 : 0).Append((char)next);
            }
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void Reset()
    {
        _frames.Clear();
        _partial.Clear();
        _isInside = start is null;
    }

    private void EndFrame()
    {
        if (_partial.Length > 0)
        {
            _frames.Enqueue(_partial.ToString());
        }

        if (_frames.Count > MostFrames)
        {
            _frames.Dequeue();
        }

        _partial.Clear();
        _isInside = start is null;
    }
}
