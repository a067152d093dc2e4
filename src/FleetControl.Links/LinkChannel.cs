using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>A protocol's access to a link: opens it when it is needed, and keeps the gap and the time-out.</summary>
internal sealed class LinkChannel(LinkAddress address, TimeProvider clock, ILinkLease? lease = null)
    : ILinkChannel,
        IDisposable
{
    /// <summary>More than any reply, so that a device that never stops talking costs a bounded amount.</summary>
    private const int MaxBytesPerReply = 64 * 1024;

    private const int MaxBytesPerDrain = MaxBytesPerReply / 8;
    private const int BufferLength = 256;
    private const byte SecretMask = (byte)'*';

    public static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    /// <summary>Timers round down to whole milliseconds, and the gap is a minimum.</summary>
    private static readonly TimeSpan TimerMargin = TimeSpan.FromMilliseconds(1);

    private readonly byte[] _buffer = new byte[BufferLength];
    private CancellationTokenSource _deadline = new();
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

        await RequireLeaseAsync();
        StartDeadline(ConnectTimeout);
        try
        {
            _link = address is LinkAddress.Serial serial
                ? await SerialLink.OpenAsync(serial)
                : await TcpLink.OpenAsync((LinkAddress.Network)address, _deadline.Token);
        }
        catch (IOException failure)
        {
            throw new LinkException(FailureKind.Unreachable, failure.Message);
        }

        SendsOnConnection = 0;

        // A greeting is due at once.
        StartDeadline(Timeout < ConnectTimeout ? Timeout : ConnectTimeout);
        return true;
    }

    public async Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        await RequireLeaseAsync();
        SendsOnConnection++;
        StartDeadline(timeout ?? Timeout);
        Trace?.Invoke(Direction.Sent, [.. Enumerable.Repeat(SecretMask, secretLength), .. bytes.AsSpan(secretLength)]);
        try
        {
            await RequireOpenLink().WriteAsync(bytes, _deadline.Token);
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            throw CloseAndExplain(failure);
        }
    }

    public void StartTimeout() => StartDeadline(Timeout);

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
            Trace?.Invoke(Direction.Received, _buffer[..count]);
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
        byte[] unsolicited = [];
        try
        {
            while (unsolicited.Length < MaxBytesPerDrain)
            {
                var count = _link?.ReadAvailable(_buffer) ?? 0;
                if (count == 0)
                {
                    break;
                }

                unsolicited = [.. unsolicited, .. _buffer.AsSpan(0, count)];
            }
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            Close();
        }

        if (unsolicited.Length > 0)
        {
            Trace?.Invoke(Direction.Received, unsolicited);
        }

        return unsolicited;
    }

    public Task WaitUntilReadableAsync() => _link?.WaitUntilReadableAsync() ?? Task.CompletedTask;

    /// <summary>No reply is due any more.</summary>
    public void StopTimeout() => _deadline.Dispose();

    public void Close()
    {
        var link = Interlocked.Exchange(ref _link, null);
        link?.Dispose();
    }

    /// <summary>May be called while an exchange runs, which then fails and sends nothing more.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Close();
    }

    private static bool IsLinkFailure(Exception failure) =>
        failure is IOException or OperationCanceledException or ObjectDisposedException;

    private ValueTask RequireLeaseAsync() => lease?.RequireAsync(address) ?? ValueTask.CompletedTask;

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
        Close();
        if (failure is not OperationCanceledException)
        {
            return new LinkException(FailureKind.NoReply, $"{address.Line} closed the connection without answering")
            {
                IsHangUp = true,
            };
        }

        if (_bytesOfReply > 0)
        {
            return new LinkException(
                FailureKind.NoReply,
                $"what arrives on {address.Line} makes no sense; check the model, the baud rate and the cable"
            );
        }

        return new LinkException(
            FailureKind.NoReply,
            $"no answer on {address.Line}; check the device's mains power, cable and address"
        );
    }
}
