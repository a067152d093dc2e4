using System.Runtime.InteropServices;
using System.Text;

namespace FleetControl.Protocols.Nec;

/// <summary>
/// Cuts out replies, which have no delimiter. Noise, an echo and a reply's own data can all look like a beginning, so
/// every beginning is followed to its end and none hides another. The command byte and the checksum tell the real one.
/// </summary>
internal sealed class NecFramer : IFramer
{
    /// <summary>The longest reply in the manual has 98 bytes of data.</summary>
    private const int MaxDataLength = 255;

    private readonly Queue<string> _frames = new();

    /// <summary>What has arrived since the earliest beginning whose end is still to come.</summary>
    private readonly List<byte> _window = [];

    public int BufferedLength => _window.Count + _frames.Sum(frame => frame.Length);

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            _window.Add(next);
            CollectFrames();
        }
    }

    public string? Pop() => _frames.TryDequeue(out var frame) ? frame : null;

    public void Reset()
    {
        _frames.Clear();
        _window.Clear();
    }

    /// <returns>Negative if the bytes begin no reply, or one that has ended before.</returns>
    private static int CountMissingBytes(ReadOnlySpan<byte> bytes)
    {
        if (!NecFrame.IsReplyClass(bytes[0]))
        {
            return -1;
        }

        var dataLength = bytes.Length < NecFrame.HeaderLength ? 0 : NecFrame.GetDataLength(bytes);
        return dataLength > MaxDataLength ? -1 : NecFrame.HeaderLength + dataLength + 1 - bytes.Length;
    }

    private void CollectFrames()
    {
        var window = CollectionsMarshal.AsSpan(_window);
        var firstUnfinished = window.Length;
        for (var start = 0; start < window.Length; start++)
        {
            var missing = CountMissingBytes(window[start..]);
            if (missing == 0)
            {
                Enqueue(window[start..]);
            }
            else if (missing > 0)
            {
                firstUnfinished = Math.Min(firstUnfinished, start);
            }
        }

        _window.RemoveRange(0, firstUnfinished);
    }

    private void Enqueue(ReadOnlySpan<byte> frame)
    {
        _frames.Enqueue(Encoding.Latin1.GetString(frame));
        if (_frames.Count > DelimitedFramer.MaxFrames)
        {
            _frames.Dequeue();
        }
    }
}
