using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>A protocol's access to a link: opens it when it is needed, and keeps the gap and the time-out.</summary>
internal sealed class LinkChannel(
    LinkAddress address,
    TimeProvider clock,
    ILinkLease? lease = null,
    NameResolver? resolver = null,
    ILinkOpener? opener = null
) : ILinkChannel, IDisposable
{
    /// <summary>More than any reply, so that a device that never stops talking costs a bounded amount.</summary>
    private const int MaxBytesPerReply = 64 * 1024;

    private const int MaxBytesPerDrain = MaxBytesPerReply / 8;
    private const int BufferLength = 256;

    public static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    /// <summary>Timers round down to whole milliseconds, and the gap is a minimum.</summary>
    private static readonly TimeSpan TimerMargin = TimeSpan.FromMilliseconds(1);

    private readonly byte[] _buffer = new byte[BufferLength];
    private readonly LastWords _lastWords = new();
    private readonly TraceMask _traceMask = new();
    private CancellationTokenSource _deadline = new();
    private TcpConnector? _connector;
    private LinkStep _step;
    private ILink? _link;
    private long? _lastReceivedAt;
    private int _bytesOfReply;
    private volatile bool _isDisposed;

    /// <summary>The silence that the line needs between a reply and the next command.</summary>
    public TimeSpan Gap { get; set; }

    /// <summary>How long a reply may take.</summary>
    public TimeSpan Timeout { get; set; }

    /// <summary>Is shown every byte, but for those derived from a password.</summary>
    public Action<Direction, byte[]>? Trace { get; set; }

    /// <summary>Is kept out of reasons, should the other end say it.</summary>
    public Secret? Password { get; set; }

    /// <summary>The latest hang-up at which a serial server said that its port cannot be used.</summary>
    public LinkException? ServerRefusal { get; private set; }

    public bool IsOpen => _link is not null;

    public int SendsOnConnection { get; private set; }

    public TimeSpan GapLeft
    {
        get
        {
            if (Gap <= TimeSpan.Zero || _lastReceivedAt is not { } receivedAt)
            {
                return TimeSpan.Zero;
            }

            var left = Gap - clock.GetElapsedTime(receivedAt);
            return left > TimeSpan.Zero ? left : TimeSpan.Zero;
        }
    }

    public async Task<byte[]> WaitForGapAsync()
    {
        while (GapLeft is { Ticks: > 0 } left)
        {
            await Task.Delay(left + TimerMargin, clock);
        }

        return Drain();
    }

    public async Task<bool> OpenAsync()
    {
        if (_link is not null)
        {
            return false;
        }

        _step = LinkStep.Opening;
        try
        {
            _link = await OpenLinkAsync();
        }
        catch (IOException failure)
        {
            var words = _lastWords.Quote(Password);
            throw new LinkException(FailureKind.Unreachable, LinkReasons.AfterHangUp(words, failure.Message))
            {
                LastWords = words,
            };
        }

        if (_isDisposed)
        {
            throw CloseAndExplain(new OperationCanceledException());
        }

        SendsOnConnection = 0;
        _step = LinkStep.Greeting;

        // A greeting is due at once.
        StartDeadline(Timeout < ConnectTimeout ? Timeout : ConnectTimeout);
        return true;
    }

    public async Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        await RequireLeaseAsync();
        SendsOnConnection++;
        _lastWords.StartRequest(followsGreeting: _step == LinkStep.Greeting, hasSecret: secretLength > 0);
        var isLogin = secretLength > 0 && SendsOnConnection == 1;
        _step = isLogin ? LinkStep.Login : LinkStep.Command;
        StartDeadline(timeout ?? Timeout);
        _traceMask.Remember(bytes.AsSpan(0, secretLength));
        Trace?.Invoke(Direction.Sent, _traceMask.Apply(bytes));
        try
        {
            await RequireOpenLink().WriteAsync(bytes, _deadline.Token);
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            // The other end may have said why it hung up.
            _ = ReadWaitingBytes(out _);
            throw CloseAndExplain(failure);
        }
    }

    public void StartTimeout()
    {
        _step = LinkStep.Command;
        _lastWords.ForgetReply();
        StartDeadline(Timeout);
    }

    public async Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null)
    {
        using var quiet = quietTimeout is null ? null : new CancellationTokenSource(quietTimeout.Value, clock);
        using var quietOrDeadline = quiet is null
            ? null
            : CancellationTokenSource.CreateLinkedTokenSource(quiet.Token, _deadline.Token);
        try
        {
            var count = await RequireOpenLink().ReadAsync(_buffer, (quietOrDeadline ?? _deadline).Token);
            _lastReceivedAt = clock.GetTimestamp();
            Trace?.Invoke(Direction.Received, _traceMask.Apply(_buffer.AsSpan(0, count)));
            _lastWords.AddReply(_buffer.AsSpan(0, count));
            _bytesOfReply += count;
            if (_bytesOfReply > MaxBytesPerReply)
            {
                // Endless chatter ends the wait as the time-out would.
                throw CloseAndExplain(new OperationCanceledException());
            }

            return _buffer.AsMemory(0, count);
        }
        catch (OperationCanceledException)
            when (quiet is { IsCancellationRequested: true } && !_deadline.IsCancellationRequested)
        {
            return ReadOnlyMemory<byte>.Empty;
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            throw CloseAndExplain(failure);
        }
    }

    public Task PauseAsync(TimeSpan time) => Task.Delay(time, clock);

    /// <summary>Takes what has arrived while no reply was due. Closes the link if the other end has.</summary>
    public byte[] Drain()
    {
        _lastWords.ForgetReply();
        var unsolicited = ReadWaitingBytes(out var hasHungUp);
        if (hasHungUp)
        {
            _lastWords.KeepAsFarewell();
            CloseLink();
        }

        return unsolicited;
    }

    public Task WaitUntilReadableAsync() => _link?.WaitUntilReadableAsync() ?? Task.CompletedTask;

    /// <summary>No reply is due any more.</summary>
    public void StopTimeout()
    {
        _deadline.Dispose();

        // While the link cannot be opened, what was said at its last hang-up may still be the cause.
        if (_step != LinkStep.Opening)
        {
            _lastWords.Clear();
        }

        _step = LinkStep.Idle;
    }

    public void Close()
    {
        var hasExchangeFailed = _step != LinkStep.Idle && IsOpen;
        if (hasExchangeFailed)
        {
            _connector?.RefreshAddress();
        }

        CloseLink();
    }

    /// <summary>May be called while an exchange runs, which then fails and sends nothing more.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        CloseLink();
    }

    private static bool IsLinkFailure(Exception failure) =>
        failure is IOException or OperationCanceledException or ObjectDisposedException;

    private ValueTask RequireLeaseAsync() => lease?.RequireAsync(address) ?? ValueTask.CompletedTask;

    private async ValueTask RequireRightToOpenAsync()
    {
        await RequireLeaseAsync();
        if (_isDisposed)
        {
            throw new LinkException(FailureKind.Unreachable, $"{address.Line} is no longer in use");
        }
    }

    private async Task<ILink> OpenLinkAsync()
    {
        if (opener is not null)
        {
            await RequireRightToOpenAsync();
            return await opener.OpenAsync(address);
        }

        if (address is LinkAddress.Serial serial)
        {
            await RequireRightToOpenAsync();
            return await SerialLink.OpenAsync(serial);
        }

        var network = (LinkAddress.Network)address;
        _connector ??= new TcpConnector(network, resolver ?? NameResolver.Default, clock, RequireRightToOpenAsync);
        return await _connector.OpenAsync();
    }

    private void CloseLink()
    {
        var link = Interlocked.Exchange(ref _link, null);
        link?.Dispose();
    }

    private byte[] ReadWaitingBytes(out bool hasHungUp)
    {
        byte[] waiting = [];
        hasHungUp = false;
        try
        {
            while (waiting.Length < MaxBytesPerDrain)
            {
                var count = _link?.ReadAvailable(_buffer) ?? 0;
                if (count == 0)
                {
                    break;
                }

                waiting = [.. waiting, .. _buffer.AsSpan(0, count)];
            }
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            hasHungUp = true;
        }

        if (waiting.Length > 0)
        {
            _lastWords.AddUnasked(waiting);
            Trace?.Invoke(Direction.Received, _traceMask.Apply(waiting));
        }

        return waiting;
    }

    private ILink RequireOpenLink()
    {
        if (_isDisposed)
        {
            throw new OperationCanceledException();
        }

        return _link ?? throw new EndOfStreamException();
    }

    private void StartDeadline(TimeSpan timeout)
    {
        _deadline.Dispose();
        _deadline = new CancellationTokenSource(timeout, clock);
        _bytesOfReply = 0;
    }

    /// <summary>A missed reply closes the link too: a dead socket or a pulled adapter shows in no other way.</summary>
    private LinkException CloseAndExplain(Exception failure)
    {
        var isTelnet = _link is TcpLink { IsTelnet: true };
        var words = _lastWords.Quote(Password);
        var context = new FailureContext(address.Line, _step, words, isTelnet);
        CloseLink();
        if (failure is OperationCanceledException)
        {
            _lastWords.Clear();
            if (!_isDisposed)
            {
                _connector?.RefreshAddress();
            }

            var reason = _bytesOfReply > 0 ? LinkReasons.MakesNoSense(context) : LinkReasons.Silent(context);
            return new LinkException(FailureKind.NoReply, reason) { LastWords = words };
        }

        _lastWords.KeepAsFarewell();
        var hangUp = new LinkException(FailureKind.NoReply, LinkReasons.HungUp(context))
        {
            IsHangUp = true,
            LastWords = words,
        };
        if (LinkReasons.FindServerCure(words) is not null)
        {
            ServerRefusal = hangUp;
        }

        return hangUp;
    }
}
