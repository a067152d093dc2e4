using System.Text;

namespace FleetControl.Protocols;

/// <summary>
/// Cuts out frames that end with one of some bytes, and may have to begin with another. Null bytes are padding.
/// </summary>
internal sealed class DelimitedFramer(byte? start, params byte[] ends) : IFramer
{
    public const int MaxFrameLength = 1024;
    public const int MaxFrames = 256;

    private const byte Padding = 0;

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _partialFrame = new();
    private bool _isInsideFrame = start is null;

    public int BufferedLength => _partialFrame.Length + _frames.Sum(frame => frame.Length);

    /// <summary>A framer for lines of text that end with CR or LF.</summary>
    public static DelimitedFramer ForLines() => new(start: null, (byte)'\r', (byte)'\n');

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (next == start)
            {
                _partialFrame.Clear();
                _isInsideFrame = true;
            }
            else if (ends.Contains(next))
            {
                EndFrame();
            }
            else if (_isInsideFrame && next != Padding)
            {
                Append(next);
            }
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void Reset()
    {
        _frames.Clear();
        _partialFrame.Clear();
        _isInsideFrame = start is null;
    }

    private void Append(byte next)
    {
        if (_partialFrame.Length == MaxFrameLength)
        {
            // The older half goes: the newest bytes are the ones that may be a reply.
            _partialFrame.Remove(0, MaxFrameLength / 2);
        }

        _partialFrame.Append((char)next);
    }

    private void EndFrame()
    {
        if (_partialFrame.Length > 0)
        {
            _frames.Enqueue(_partialFrame.ToString());
        }

        if (_frames.Count > MaxFrames)
        {
            _frames.Dequeue();
        }

        _partialFrame.Clear();
        _isInsideFrame = start is null;
    }
}
