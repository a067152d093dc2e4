using System.Text;

namespace FleetControl.Protocols.Barco;

/// <summary>Cuts out JSON objects, which have no delimiter: each ends where its braces balance.</summary>
internal sealed class PulseFramer : IFramer
{
    /// <summary>Room for every sensor or alarm of a large projector.</summary>
    public const int MaxFrameLength = 32 * 1024;

    private const byte Padding = 0;

    private readonly Queue<string> _frames = new();
    private readonly StringBuilder _partialFrame = new();
    private int _depth;
    private bool _isQuoted;
    private bool _isEscaped;
    private char _lastSymbol;

    public int BufferedLength => _partialFrame.Length + _frames.Sum(frame => frame.Length);

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (next != Padding)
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
        // Within an object, another can begin only as a value. Any other brace shows that the first was cut short.
        var beginsFrame = next == '{' && !_isQuoted && _lastSymbol is not (':' or '[' or ',');
        if (beginsFrame || _partialFrame.Length == MaxFrameLength)
        {
            DropPartialFrame();
        }

        if (_depth == 0 && !beginsFrame)
        {
            return;
        }

        _partialFrame.Append(next);
        if (_isQuoted)
        {
            _isQuoted = next != '"' || _isEscaped;
            _isEscaped = next == '\\' && !_isEscaped;
        }
        else if (!char.IsWhiteSpace(next))
        {
            TakeSymbol(next);
        }
    }

    private void TakeSymbol(char symbol)
    {
        _lastSymbol = symbol;
        _isQuoted = symbol == '"';
        _depth += symbol switch
        {
            '{' => 1,
            '}' => -1,
            _ => 0,
        };
        if (_depth > 0)
        {
            return;
        }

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
        _depth = 0;
        _isQuoted = false;
        _isEscaped = false;
        _lastSymbol = default;
    }
}
