namespace FleetControl.Protocols.PjLink;

/// <summary>
/// The login of the present connection, and whether the device wants the digest before every command. The
/// specification allows both ways, and some devices take only one.
/// </summary>
internal sealed class PjLinkLoginState
{
    /// <summary>Only none, one and more than one answer on a connection need telling apart.</summary>
    private const int MaxCountedAnswers = 2;

    private string _digest = "";
    private bool _isDigestSent;
    private bool _repeatsDigest;
    private int _answers;

    /// <summary>The device has answered a command on this connection, so the password was right.</summary>
    public bool HasWorked => _answers > 0;

    public bool HasDigest => _digest.Length > 0;

    /// <summary>The second command of a connection is the first that the two ways send differently.</summary>
    private bool IsAtSecondCommand => HasDigest && _answers == 1;

    /// <param name="digest">Empty if the device asks for no password.</param>
    public void Start(string digest)
    {
        _digest = digest;
        _isDigestSent = false;
        _answers = 0;
    }

    /// <summary>What goes in front of the next command.</summary>
    public string TakePrefix()
    {
        var prefix = _isDigestSent && !_repeatsDigest ? "" : _digest;
        _isDigestSent = true;
        return prefix;
    }

    public bool IsDigestIn(string frame) => HasDigest && frame.Contains(_digest, StringComparison.OrdinalIgnoreCase);

    public void OnAnswered() => _answers = Math.Min(_answers + 1, MaxCountedAnswers);

    /// <summary>The device refuses a login that had worked.</summary>
    public void OnWithdrawn()
    {
        if (IsAtSecondCommand)
        {
            _repeatsDigest = !_repeatsDigest;
        }

        _answers = 0;
    }

    /// <summary>A device that cannot parse a repeated digest does not answer at all.</summary>
    public void OnSilence()
    {
        if (IsAtSecondCommand)
        {
            _repeatsDigest = false;
        }
    }
}
