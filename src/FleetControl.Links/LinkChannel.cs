using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>Gives a protocol its line: opens the link when it is needed, and keeps the gap and the time-out.</summary>
internal sealed class LinkChannel(LinkAddress address, TimeProvider clock, ILinkLease? warrant = null)
    : ILinkChannel,
        IDisposable
{
    /// <summary>More than any reply, so that a device that never stops talking costs a bounded amount.</summary>
    private const int MostBytesPerReply = 64 * 1024;

    public static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private readonly byte[] _buffer = new byte[256];
    private CancellationTokenSource _deadline = new();
    private ILink? _link;
    private long? _lastReceived;
    private int _received;
    private volatile bool _isDisposed;

    public TimeSpan Gap { get; set; }

    public TimeSpan Timeout { get; set; }

    /// <summary>Is shown every byte, but for those derived from a password.</summary>
    public Action<Direction, byte[]>? Tap { get; set; }

    public bool IsOpen => _link is not null;

    public int SendsOnConnection { get; private set; }

    public TimeSpan GapLeft =>
        Gap > TimeSpan.Zero && _lastReceived is { } at && Gap - clock.GetElapsedTime(at) is { Ticks: > 0 } left
            ? left
            : TimeSpan.Zero;

    public async Task<byte[]> ReadyAsync()
    {
        // Timers round down to whole milliseconds, and the gap is a minimum.
        while (GapLeft is { Ticks: > 0 } left)
        {
            await Task.Delay(left + TimeSpan.FromMilliseconds(1), clock);
        }

        return Drain();
    }

    public async Task<bool> OpenAsync()
    {
        if (_link is not null)
        {
            return false;
        }

        await RequireWarrantAsync();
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
        await RequireWarrantAsync();
        SendsOnConnection++;
        StartDeadline(timeout ?? Timeout);
        Tap?.Invoke(Direction.Sent, [.. Enumerable.Repeat((byte)'*', secretLength), .. bytes.AsSpan(secretLength)]);
        try
        {
            await Link().WriteAsync(bytes, _deadline.Token);
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            throw Broken(failure);
        }
    }

    public void StartWaiting() => StartDeadline(Timeout);

    public async Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quiet = null)
    {
        using var pause = quiet is null ? null : new CancellationTokenSource(quiet.Value, clock);
        using var either = pause is null
            ? null
            : CancellationTokenSource.CreateLinkedTokenSource(pause.Token, _deadline.Token);
        try
        {
            var count = await Link().ReadAsync(_buffer, (either ?? _deadline).Token);
            _lastReceived = clock.GetTimestamp();
            Tap?.Invoke(Direction.Received, _buffer[..count]);
            return (_received += count) <= MostBytesPerReply
                ? _buffer.AsMemory(0, count)
                : throw Broken(new OperationCanceledException());
        }
        catch (OperationCanceledException)
            when (pause?.IsCancellationRequested == true && !_deadline.IsCancellationRequested)
        {
            return default;
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            throw Broken(failure);
        }
    }

    public Task PauseAsync(TimeSpan time) => Task.Delay(time, clock);

    /// <summary>What has arrived unasked. Closes the link if the other end has.</summary>
    public byte[] Drain()
    {
        byte[] unasked = [];
        try
        {
            while (unasked.Length < MostBytesPerReply / 8 && _link?.ReadNow(_buffer) is > 0 and var count)
            {
                unasked = [.. unasked, .. _buffer.AsSpan(0, count)];
            }
        }
        catch (Exception failure) when (IsLinkFailure(failure))
        {
            Close();
        }

        if (unasked.Length > 0)
        {
            Tap?.Invoke(Direction.Received, unasked);
        }

        return unasked;
    }

    public Task StirredAsync() => _link?.StirredAsync() ?? Task.CompletedTask;

    /// <summary>No reply is due any more.</summary>
    public void Rest() => _deadline.Dispose();

    public void Close() => Interlocked.Exchange(ref _link, null)?.Dispose();

    /// <summary>May be called while an exchange runs, which then fails and sends nothing more.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Close();
    }

    private static bool IsLinkFailure(Exception failure) =>
        failure is IOException or OperationCanceledException or ObjectDisposedException;

    private ValueTask RequireWarrantAsync() => warrant?.RequireAsync(address) ?? default;

    private ILink Link() =>
        _isDisposed ? throw new OperationCanceledException() : _link ?? throw new EndOfStreamException();

    private void StartDeadline(TimeSpan timeout)
    {
        _deadline.Dispose();
        _deadline = new CancellationTokenSource(timeout, clock);
        _received = 0;
    }

    /// <summary>A missed reply closes the link too: a dead socket or a pulled USB adapter shows in no other way.</summary>
    private LinkException Broken(Exception failure)
    {
        Close();
        return failure is not OperationCanceledException
                ? new LinkException(FailureKind.NoReply, $"{address.Line} closed the connection without answering")
                {
                    IsHangUp = true,
                }
            : _received > 0
                ? new LinkException(
                    FailureKind.NoReply,
                    $"what arrives on {address.Line} makes no sense; check the model, the baud rate and the cable"
                )
            : new LinkException(
                FailureKind.NoReply,
                $"no answer on {address.Line}; check the device's mains power, cable and address"
            );
    }
}
