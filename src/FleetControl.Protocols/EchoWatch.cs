using System.Text;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>Notices that nothing has come back but the command itself.</summary>
internal sealed class EchoWatch
{
    private const string Reason =
        "only the command's own echo comes back, and no answer; check the device's mains power and cable, "
        + "and that the serial server or adapter has no echo or loop-back switched on";

    private string _sent = "";
    private int _echoedLength;
    private bool _hasHeardMore;

    public bool HasHeardOnlyEcho => !_hasHeardMore && _sent.Length > 0 && _echoedLength == _sent.Length;

    /// <summary>The same failure, with a reason that names the echo.</summary>
    public static LinkException Explain(LinkException failure) =>
        new(FailureKind.NoReply, Reason) { IsHangUp = failure.IsHangUp };

    public void Start(ReadOnlySpan<byte> sent)
    {
        _sent = string.Concat(Encoding.Latin1.GetString(sent).Where(next => !IsSkipped(next)));
        _echoedLength = 0;
        _hasHeardMore = false;
    }

    public void Hear(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (IsSkipped((char)next))
            {
                continue;
            }

            if (_echoedLength < _sent.Length && _sent[_echoedLength] == next)
            {
                _echoedLength++;
                continue;
            }

            _hasHeardMore = true;
        }
    }

    /// <summary>A link may add or drop padding and line ends.</summary>
    private static bool IsSkipped(char next) => next is '\0' or '\r' or '\n';
}
