using System.Text;

namespace FleetControl.Protocols.DigitalView;

/// <summary>
/// Cuts out a board's replies. A reply has no terminator, but it begins with its opcode, and only opcodes are 80h or
/// above.
/// </summary>
internal sealed class OpcodeFramer : IFramer
{
    private const int MaxFrameLength = 32;
    private const byte MinOpcode = 0x80;

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _partialFrame = new();

    public int BufferedLength => _partialFrame.Length + _frames.Sum(frame => frame.Length);

    /// <summary>The frame that no later opcode has ended yet.</summary>
    public string PartialFrame => _partialFrame.ToString();

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (next >= MinOpcode)
            {
                EndFrame();
                _partialFrame.Append((char)next);
                continue;
            }

            var isPrintable = (char)next is >= ' ' and <= '~';
            var isInFrameWithRoom = _partialFrame.Length is > 0 and < MaxFrameLength;
            if (isPrintable && isInFrameWithRoom)
            {
                _partialFrame.Append((char)next);
            }
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void EndFrame()
    {
        if (_partialFrame.Length > 0)
        {
            _frames.Enqueue(PartialFrame);
        }

        if (_frames.Count > DelimitedFramer.MaxFrames)
        {
            _frames.Dequeue();
        }

        _partialFrame.Clear();
    }

    public void Reset()
    {
        _frames.Clear();
        _partialFrame.Clear();
    }
}
