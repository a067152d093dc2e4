using System.Text;

namespace FleetControl.Protocols.DigitalView;

/// <summary>A reply has no terminator, but it begins with its opcode, and only opcodes are 80h or above.</summary>
internal sealed class OpcodeFramer : IFramer
{
    private const int LongestFrame = 32;

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _open = new();

    public int Buffered => _open.Length + _frames.Sum(frame => frame.Length);

    /// <summary>The frame that no later opcode has ended yet.</summary>
    public string Open => _open.ToString();

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (next >= 0x80)
            {
                EndFrame();
                _open.Append((char)next);
            }
            else if (next is >= 0x20 and < 0x7F && _open.Length is > 0 and < LongestFrame)
            {
                _open.Append((char)next);
            }
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void EndFrame()
    {
        if (_open.Length > 0)
        {
            _frames.Enqueue(Open);
        }

        if (_frames.Count > DelimitedFramer.MostFrames)
        {
            _frames.Dequeue();
        }

        _open.Clear();
    }

    public void Reset()
    {
        _frames.Clear();
        _open.Clear();
    }
}
