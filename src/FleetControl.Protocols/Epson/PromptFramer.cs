using System.Text;

namespace FleetControl.Protocols.Epson;

/// <summary>
/// Cuts at each colon that begins a line, as nothing follows it. A frame is the lines before that colon, each ended
/// by <see cref="LineEnd"/>, and is empty for a colon alone. Noise in front of a line is dropped.
/// </summary>
internal sealed class PromptFramer : IFramer
{
    public const char LineEnd = '\r';
    public const char Prompt = ':';

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _partialFrame = new();

    public int BufferedLength => _partialFrame.Length + _frames.Sum(frame => frame.Length);

    private bool IsInsideLine => _partialFrame.Length > 0 && _partialFrame[^1] != LineEnd;

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            Push((char)next);
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void Reset()
    {
        _frames.Clear();
        _partialFrame.Clear();
    }

    private void Push(char next)
    {
        switch (next)
        {
            case '\0':
                break;
            case '\r' or '\n' when IsInsideLine:
                Append(LineEnd);
                break;
            case Prompt when !IsInsideLine:
                EndFrame();
                break;
            case > ' ' and <= '~':
            case var _ when IsInsideLine:
                Append(next);
                break;
        }
    }

    private void Append(char next)
    {
        if (_partialFrame.Length == DelimitedFramer.MaxFrameLength)
        {
            // The older half goes: the newest bytes are the ones that may be a reply.
            _partialFrame.Remove(0, DelimitedFramer.MaxFrameLength / 2);
        }

        _partialFrame.Append(next);
    }

    private void EndFrame()
    {
        _frames.Enqueue(_partialFrame.ToString());
        _partialFrame.Clear();
        if (_frames.Count > DelimitedFramer.MaxFrames)
        {
            _frames.Dequeue();
        }
    }
}
