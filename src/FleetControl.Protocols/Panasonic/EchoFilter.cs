namespace FleetControl.Protocols.Panasonic;

/// <summary>
/// Tells a link's echo of a request from the projector's reply. A write can be acknowledged with the very bytes that
/// were sent, so for such a write it goes by what the queries before it have shown about the link.
/// </summary>
internal sealed class EchoFilter
{
    /// <summary>Null until a request has shown it.</summary>
    private bool? _linkEchoes;

    private string _sent = "";
    private bool _isReplyLikeRequest;

    /// <summary>The present request has come back.</summary>
    public bool HasSeenEcho { get; private set; }

    /// <summary>What looks like the present request's acknowledgement may be its echo.</summary>
    public bool IsUnsure => _isReplyLikeRequest && _linkEchoes is null;

    /// <param name="sent">The request, as the framer would cut it out.</param>
    /// <param name="isReplyLikeRequest">The projector acknowledges it with the same text.</param>
    public void OnSent(string sent, bool isReplyLikeRequest)
    {
        _sent = sent;
        _isReplyLikeRequest = isReplyLikeRequest;
        HasSeenEcho = false;
    }

    /// <returns>True if the frame is the echo, and so no reply.</returns>
    public bool TrySkip(string frame)
    {
        if (TextCoding.StripNoise(frame) != _sent)
        {
            return false;
        }

        var isEchoDue = _linkEchoes == true && !HasSeenEcho;
        if (_isReplyLikeRequest && !isEchoDue)
        {
            return false;
        }

        _linkEchoes = true;
        HasSeenEcho = true;
        return true;
    }

    public void OnAnswered()
    {
        if (!_isReplyLikeRequest)
        {
            _linkEchoes = HasSeenEcho;
        }
    }
}
