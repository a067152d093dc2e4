using System.Text;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>Stands between a session and its link, to record an exchange or to break it off.</summary>
internal sealed class RecordingChannel(ILinkChannel link) : ILinkChannel
{
    private const int MaxGreetingLength = 512;
    private const int MaxRecordedLength = 4096;

    private volatile LinkException? _failure;
    private string _greeting = "";
    private bool _isGreeting;

    /// <summary>Null unless the connection began with a request that is secret from end to end.</summary>
    private RecordedLogin? _login;
    private bool _isLoggingIn;

    /// <summary>Null while nothing is recorded.</summary>
    private List<WireTurn>? _turns;
    private int _recordedLength;

    /// <summary>While this is set, each use of the link fails with it. It may be set during an exchange.</summary>
    public LinkException? Failure
    {
        get => _failure;
        set => _failure = value;
    }

    public void StartRecording()
    {
        _turns = [];
        _recordedLength = 0;
    }

    public WireRecording StopRecording()
    {
        // A new session has to log in, however long ago this one did.
        WireTurn[] login = _login is null ? [] : [_login.ToTurn()];
        var recording = new WireRecording(_greeting, [.. login, .. _turns ?? []], _recordedLength > MaxRecordedLength);
        _turns = null;
        return recording;
    }

    public Task<byte[]> WaitForGapAsync()
    {
        ThrowIfFailing();
        return link.WaitForGapAsync();
    }

    public async Task<bool> OpenAsync()
    {
        ThrowIfFailing();
        var isNewConnection = await link.OpenAsync();
        if (isNewConnection)
        {
            _greeting = "";
            _isGreeting = true;
            _login = null;
            _isLoggingIn = false;
        }

        return isNewConnection;
    }

    public Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        ThrowIfFailing();
        _isLoggingIn = _isGreeting && secretLength == bytes.Length;
        _isGreeting = false;
        if (_isLoggingIn)
        {
            _login = new RecordedLogin(bytes);
        }
        else if (_turns is not null)
        {
            var sent = Encoding.Latin1.GetString(bytes.AsSpan(secretLength));
            _turns.RemoveAll(turn => turn.Sent == sent);
            _turns.Add(new WireTurn(sent));
        }

        return link.SendAsync(bytes, secretLength, timeout);
    }

    public void StartTimeout() => link.StartTimeout();

    public void Close() => link.Close();

    public Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null)
    {
        ThrowIfFailing();
        return _isGreeting || _isLoggingIn || _turns is not null
            ? ReceiveAndRecordAsync(quietTimeout)
            : link.ReceiveAsync(quietTimeout);
    }

    public Task PauseAsync(TimeSpan time) => link.PauseAsync(time);

    private async Task<ReadOnlyMemory<byte>> ReceiveAndRecordAsync(TimeSpan? quietTimeout)
    {
        try
        {
            var bytes = await link.ReceiveAsync(quietTimeout);
            Record(Encoding.Latin1.GetString(bytes.Span));
            return bytes;
        }
        catch (LinkException failure) when (failure.IsHangUp && !_isGreeting && _turns is [.., var last])
        {
            _turns[^1] = last with { HungUp = true };
            throw;
        }
    }

    private void Record(string text)
    {
        if (_isGreeting)
        {
            _greeting += _greeting.Length < MaxGreetingLength ? text : "";
            return;
        }

        if (_isLoggingIn)
        {
            _login?.Add(text);
            return;
        }

        _recordedLength += text.Length;
        if (_recordedLength <= MaxRecordedLength && _turns is [.., var last])
        {
            _turns[^1] = last with { Received = last.Received + text };
        }
    }

    private void ThrowIfFailing()
    {
        if (_failure is { } failure)
        {
            throw failure;
        }
    }
}
