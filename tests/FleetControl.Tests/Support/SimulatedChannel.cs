using FleetControl.Domain.Requests;
using FleetControl.Links;
using FleetControl.Protocols;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Support;

/// <summary>A channel straight into the simulator. It never waits: it moves the fake clock instead.</summary>
internal sealed class SimulatedChannel(SimulatedBus bus, FakeTimeProvider clock, TimeSpan gap, TimeSpan timeout)
    : ILinkChannel
{
    private static readonly TimeSpan SendDuration = TimeSpan.FromMilliseconds(20);

    private byte[] _received = [];
    private bool _isOpen;
    private bool _isGreetingDue;

    private TimeSpan CurrentTimeout =>
        _isGreetingDue && timeout > LinkChannel.ConnectTimeout ? LinkChannel.ConnectTimeout : timeout;

    public Task<byte[]> WaitForGapAsync()
    {
        clock.Advance(gap);
        if (!bus.IsConnected)
        {
            _isOpen = false;
        }

        return Task.FromResult(TakeReceived());
    }

    public Task<bool> OpenAsync()
    {
        if (!_isOpen && !bus.IsListening)
        {
            throw new LinkException(FailureKind.Unreachable, "it refuses the connection");
        }

        var isNewConnection = !_isOpen;
        if (isNewConnection)
        {
            _received = bus.Connect();
        }

        _isOpen = true;
        _isGreetingDue = isNewConnection;
        return Task.FromResult(isNewConnection);
    }

    public Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        var reply = bus.Exchange(bytes);
        _received = [.. _received, .. reply];
        _isGreetingDue = false;
        return PauseAsync(SendDuration);
    }

    public void StartTimeout() { }

    public Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null)
    {
        if (_received.Length > 0)
        {
            return Task.FromResult<ReadOnlyMemory<byte>>(TakeReceived());
        }

        if (!bus.IsConnected)
        {
            Close();
            throw new LinkException(FailureKind.NoReply, "no answer") { IsHangUp = true };
        }

        if (quietTimeout is not null)
        {
            clock.Advance(quietTimeout.Value);
            return Task.FromResult(ReadOnlyMemory<byte>.Empty);
        }

        clock.Advance(CurrentTimeout);
        Close();
        throw new LinkException(FailureKind.NoReply, "no answer");
    }

    public Task PauseAsync(TimeSpan time)
    {
        clock.Advance(time);
        return Task.CompletedTask;
    }

    public void Close()
    {
        _isOpen = false;
        _received = [];
    }

    private byte[] TakeReceived()
    {
        var bytes = _received;
        _received = [];
        return bytes;
    }
}
