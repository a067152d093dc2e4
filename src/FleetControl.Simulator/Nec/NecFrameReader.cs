using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Nec;

/// <summary>
/// Reads requests: class, command, projector id, two bytes of length, data and a checksum. The manual does not say
/// what a bad checksum draws, so such bytes are passed over in silence.
/// </summary>
internal sealed class NecFrameReader : IFrameReader
{
    public const int HeaderLength = 5;

    private const byte MaxClass = 0x03;
    private const int MaxFrameLength = 64;
    private const int LengthMask = 0x0FFF;

    private readonly List<byte> _received = [];

    public static byte Sum(IEnumerable<byte> bytes) => (byte)bytes.Sum(next => next);

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (_received.Count == MaxFrameLength)
            {
                _received.RemoveAt(0);
            }

            _received.Add(next);
            if (FindFrameAtEnd() is { } frame)
            {
                frames.Add(frame);
                _received.Clear();
            }
        }

        return frames;
    }

    private static bool IsFrame(byte[] bytes)
    {
        var dataLength = ((bytes[3] << 8) | bytes[4]) & LengthMask;
        var isWhole = bytes.Length == HeaderLength + dataLength + 1;
        return isWhole && bytes[0] <= MaxClass && bytes[^1] == Sum(bytes[..^1]);
    }

    private byte[]? FindFrameAtEnd()
    {
        var starts = Enumerable.Range(0, Math.Max(0, _received.Count - HeaderLength));
        return starts.Select(start => _received[start..].ToArray()).FirstOrDefault(IsFrame);
    }
}
