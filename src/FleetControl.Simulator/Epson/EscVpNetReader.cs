using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Epson;

/// <summary>Reads one ESC/VP.net connection: a binary request with its headers, and then lines of text.</summary>
internal sealed class EscVpNetReader : IFrameReader
{
    /// <summary>The last of these bytes counts the headers that follow.</summary>
    public const int RequestLength = 16;
    public const int HeaderLength = 18;

    private readonly List<byte> _request = [];
    private readonly TextLineReader _lines = new();
    private bool _hasReadRequest;

    public static ReadOnlySpan<byte> Signature => "ESC/VP.net"u8;

    private bool IsRequestComplete
    {
        get
        {
            if (_request.Count < RequestLength)
            {
                return false;
            }

            var isRequest = Signature.SequenceEqual([.. _request.Take(Signature.Length)]);
            var headerCount = isRequest ? _request[RequestLength - 1] : 0;
            return _request.Count == RequestLength + (headerCount * HeaderLength);
        }
    }

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        if (_hasReadRequest)
        {
            return _lines.Read(bytes);
        }

        for (var index = 0; index < bytes.Length; index++)
        {
            _request.Add(bytes[index]);
            if (IsRequestComplete)
            {
                _hasReadRequest = true;
                return
                [
                    [.. _request],
                    .. _lines.Read(bytes[(index + 1)..]),
                ];
            }
        }

        return [];
    }
}
