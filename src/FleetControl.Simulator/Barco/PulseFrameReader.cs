using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Barco;

/// <summary>Reads JSON objects, each up to where its braces balance. What lies between them is skipped.</summary>
internal sealed class PulseFrameReader : IFrameReader
{
    private const int MaxMessageLength = 4_096;

    private readonly List<byte> _message = [];
    private int _depth;
    private bool _isInString;
    private bool _isEscaped;

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (_depth == 0 && next != '{')
            {
                continue;
            }

            _message.Add(next);
            Follow((char)next);
            if (_depth == 0)
            {
                frames.Add([.. _message]);
            }

            if (_depth == 0 || _message.Count == MaxMessageLength)
            {
                StartOver();
            }
        }

        return frames;
    }

    private void Follow(char next)
    {
        if (_isEscaped)
        {
            _isEscaped = false;
        }
        else if (_isInString)
        {
            _isEscaped = next == '\\';
            _isInString = next != '"';
        }
        else if (next == '"')
        {
            _isInString = true;
        }
        else if (next is '{' or '}')
        {
            _depth += next == '{' ? 1 : -1;
        }
    }

    private void StartOver()
    {
        _message.Clear();
        _depth = 0;
        _isInString = false;
        _isEscaped = false;
    }
}
