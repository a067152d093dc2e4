namespace FleetControl.Protocols.Extron;

/// <summary>Cuts out lines, and the password prompt, which has no line end.</summary>
internal sealed class ExtronFramer : IFramer
{
    private const string Prompt = "password:";

    private readonly DelimitedFramer _lines = DelimitedFramer.ForLines();
    private int _matchedLength;

    public int BufferedLength => _lines.BufferedLength;

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            _lines.Push([next]);
            if (CompletesPrompt(char.ToLowerInvariant((char)next)))
            {
                _lines.Push("\n"u8);
            }
        }
    }

    public string? Pop() => _lines.Pop();

    public void Reset()
    {
        _lines.Reset();
        _matchedLength = 0;
    }

    private bool CompletesPrompt(char next)
    {
        if (_matchedLength == Prompt.Length || next != Prompt[_matchedLength])
        {
            _matchedLength = 0;
        }

        if (next == Prompt[_matchedLength])
        {
            _matchedLength++;
        }

        return _matchedLength == Prompt.Length;
    }
}
