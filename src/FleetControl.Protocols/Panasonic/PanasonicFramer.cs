namespace FleetControl.Protocols.Panasonic;

/// <summary>
/// Cuts out the text between STX and ETX. A frame with no text is a blank answer, and comes out as one space, unless
/// it follows line noise, which holds such pairs by chance.
/// </summary>
internal sealed class PanasonicFramer : IFramer
{
    private const byte Padding = 0x00;
    private const byte Stx = 0x02;
    private const byte Etx = 0x03;
    private const byte FirstPrintable = (byte)' ';
    private const byte LastPrintable = (byte)'~';

    private readonly DelimitedFramer _frames = new(start: Stx, ends: Etx);
    private bool _isAfterStx;
    private bool _hasSeenNoise;

    public int BufferedLength => _frames.BufferedLength;

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (next == Etx && _isAfterStx && !_hasSeenNoise)
            {
                _frames.Push(" "u8);
            }

            _frames.Push([next]);
            _isAfterStx = next == Stx;
            _hasSeenNoise |= next is not (Padding or Stx or Etx or (>= FirstPrintable and <= LastPrintable));
        }
    }

    public string? Pop() => _frames.Pop();

    public void Reset()
    {
        _frames.Reset();
        _isAfterStx = false;
        _hasSeenNoise = false;
    }
}
