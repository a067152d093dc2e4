using System.Text;

namespace FleetControl.Protocols.Christie;

/// <summary>Cuts out what stands between round brackets. One that is quoted or escaped is text.</summary>
internal sealed class ChristieFramer : IFramer
{
    private const char Padding = '\0';
    private const char Xon = '\u0011';
    private const char Xoff = '\u0013';

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _partialFrame = new();
    private bool _isInsideFrame;
    private bool _isQuoted;
    private bool _isEscaped;

    public int BufferedLength => _partialFrame.Length + _frames.Sum(frame => frame.Length);

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if ((char)next is not (Padding or Xon or Xoff))
            {
                Take((char)next);
            }
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void Reset()
    {
        _frames.Clear();
        DropPartialFrame();
    }

    private void Take(char next)
    {
        var isText = _isQuoted || _isEscaped;
        if (next == '(' && !isText)
        {
            DropPartialFrame();
            _isInsideFrame = true;
            return;
        }

        if (!_isInsideFrame)
        {
            return;
        }

        if (next == ')' && !isText)
        {
            EndFrame();
            return;
        }

        _partialFrame.Append(next);
        _isQuoted ^= next == '"' && !_isEscaped;
        _isEscaped = next == '\\' && !_isEscaped;
        if (_partialFrame.Length > DelimitedFramer.MaxFrameLength)
        {
            DropPartialFrame();
        }
    }

    private void EndFrame()
    {
        _frames.Enqueue(_partialFrame.ToString());
        if (_frames.Count > DelimitedFramer.MaxFrames)
        {
            _frames.Dequeue();
        }

        DropPartialFrame();
    }

    private void DropPartialFrame()
    {
        _partialFrame.Clear();
        _isInsideFrame = false;
        _isQuoted = false;
        _isEscaped = false;
    }
}
