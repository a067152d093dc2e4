using FleetControl.FaultSimulation.Runtime;
using FleetControl.Links;
using FleetControl.Simulator;
using FleetControl.Storage;

namespace FleetControl.FaultSimulation.World;

/// <summary>The way to the devices of one line, and what is wrong with it.</summary>
internal sealed class Cable(IReadOnlyList<SimulatedDevice> devices, Random random, Story story)
{
    private const int MaxLatencyMilliseconds = 40;
    private const int LossyOneIn = 3;

    private readonly SimulatedBus _bus = new(devices);
    private CableLink? _link;
    private TimeSpan _busyUntil;

    /// <summary>A device has got a command. The flag says whether a reply is on its way back.</summary>
    public event Action<SimulatedDevice, ReceivedCommand, bool>? Received;

    /// <summary>Bytes vanish in both directions, and nobody is told.</summary>
    public bool IsCut { get; set; }

    /// <summary>Commands arrive, and some of their replies do not.</summary>
    public bool IsLossy { get; set; }

    public async Task<ILink> OpenAsync(VirtualClock clock)
    {
        await Task.Delay(IsCut ? LinkChannel.ConnectTimeout : DrawLatency(), clock);
        if (IsCut || !_bus.IsListening)
        {
            throw new IOException("it does not accept the connection");
        }

        Reset();
        var link = new CableLink(this, clock);
        _link = link;
        _busyUntil = TimeSpan.Zero;
        Carry(link, _bus.Connect(), TimeSpan.Zero);
        HangUpIfDisconnected(link);
        return link;
    }

    public void Reset()
    {
        var link = _link;
        _link = null;
        _bus.Disconnect();
        link?.Clock.After(TimeSpan.Zero, link.Break);
    }

    public void Close(CableLink link)
    {
        if (link == _link)
        {
            Reset();
        }
    }

    public void Send(CableLink link, ReadOnlySpan<byte> bytes)
    {
        if (IsCut || link != _link)
        {
            return;
        }

        var responses = _bus.Deliver(bytes);
        var isLost = IsLossy && responses.Count > 0 && random.OneIn(LossyOneIn);
        ReportCommands(isAnswered: responses.Count > 0 && !isLost);
        if (isLost)
        {
            story.Tell(Tally.ReplyLost, $"a reply of {responses[0].Device.Id} is lost");
            responses = [];
        }

        foreach (var response in responses)
        {
            Carry(link, response.Bytes, response.Delay);
        }

        HangUpIfDisconnected(link);
    }

    private TimeSpan DrawLatency() => random.Milliseconds(1, MaxLatencyMilliseconds);

    private void ReportCommands(bool isAnswered)
    {
        foreach (var device in devices)
        {
            foreach (var command in device.ReceivedCommands)
            {
                Received?.Invoke(device, command, isAnswered);
            }

            device.ClearReceivedCommands();
        }
    }

    private void Carry(CableLink link, byte[] bytes, TimeSpan delay) => InOrder(link, delay, () => link.Arrive(bytes));

    private void HangUpIfDisconnected(CableLink link)
    {
        if (!_bus.IsConnected)
        {
            InOrder(link, TimeSpan.Zero, link.Break);
        }
    }

    /// <summary>Nothing overtakes what was sent before it.</summary>
    private void InOrder(CableLink link, TimeSpan delay, Action arrive)
    {
        var now = TimeSpan.FromTicks(link.Clock.GetTimestamp());
        var due = now + delay + DrawLatency();
        _busyUntil = due > _busyUntil ? due : _busyUntil;
        link.Clock.After(_busyUntil - now, arrive);
    }
}
