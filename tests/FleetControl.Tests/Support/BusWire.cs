using FleetControl.Domain.Requests;
using FleetControl.Protocols;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Support;

/// <summary>A wire straight into the simulator. It never waits: it moves the fake clock instead.</summary>
internal sealed class BusWire(SimulatedBus bus, FakeTimeProvider clock, TimeSpan gap, TimeSpan timeout) : ILinkChannel
{
    private byte[] _inbox = [];
    private bool _isOpen;
    private bool _isGreetingDue;

    public Task<byte[]> ReadyAsync()
    {
        clock.Advance(gap);
        _isOpen &= bus.IsConnected;
        return Task.FromResult(Take());
    }

    public Task<bool> OpenAsync()
    {
        var isNew = !_isOpen;
        (_isOpen, _isGreetingDue, _inbox) = (true, isNew, isNew ? bus.Connect() : _inbox);
        return Task.FromResult(isNew);
    }

    public Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        (_isGreetingDue, _inbox) = (false, [.. _inbox, .. bus.Exchange(bytes)]);
        return PauseAsync(TimeSpan.FromMilliseconds(20));
    }

    public void StartWaiting() { }

    public Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quiet = null)
    {
        if (_inbox.Length == 0)
        {
            var isHangUp = !bus.IsConnected;
            clock.Advance(
                isHangUp
                    ? TimeSpan.Zero
                    : quiet
                        ?? (
                            _isGreetingDue && timeout > Links.LinkChannel.ConnectTimeout
                                ? Links.LinkChannel.ConnectTimeout
                                : timeout
                        )
            );
            if (isHangUp || quiet is null)
            {
                Close();
                throw new LinkException(FailureKind.NoReply, "no answer") { IsHangUp = isHangUp };
            }
        }

        return Task.FromResult<ReadOnlyMemory<byte>>(Take());
    }

    public Task PauseAsync(TimeSpan time)
    {
        clock.Advance(time);
        return Task.CompletedTask;
    }

    public void Close() => (_isOpen, _inbox) = (false, []);

    private byte[] Take()
    {
        (var bytes, _inbox) = (_inbox, []);
        return bytes;
    }
}
