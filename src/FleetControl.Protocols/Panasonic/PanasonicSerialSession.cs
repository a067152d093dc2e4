using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>STX, an optional address, the command, ETX: on a serial port or through a serial server.</summary>
internal sealed class PanasonicSerialSession(ILinkChannel wire) : PanasonicSession(wire, NewFramer())
{
    private const string Everyone = "ZZ";

    private bool _isReplyOwed;
    private int _fencesCutShort;

    public static IFramer NewFramer() => new DelimitedFramer(start: 0x02, ends: 0x03);

    protected override async Task<DeviceReply> CommandAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply?> match,
        bool isRepeatable
    )
    {
        if (_isReplyOwed)
        {
            await FenceAsync(device);
        }

        try
        {
            return await SendAsync(device, command, match, isRepeatable);
        }
        catch (LinkException failure) when (failure.Kind == FailureKind.NoReply)
        {
            _isReplyOwed = true;
            throw;
        }
    }

    /// <summary>
    /// A reply names neither its query nor its sender, and one that missed its time-out may still come, even on a
    /// new connection. Two queries whose answers cannot be mistaken for each other flush it out: whatever is owed
    /// arrives before the answer to the second.
    /// </summary>
    private async Task FenceAsync(DeviceSpec device)
    {
        await SendAsync(
            device,
            "QPW",
            text => text is "000" or "001" ? DeviceReply.Done : PanasonicReplies.Error(text),
            isRepeatable: true
        );
        try
        {
            await SendAsync(
                device,
                "QSH",
                text => text is "0" or "1" ? DeviceReply.Done : PanasonicReplies.Error(text),
                isRepeatable: true
            );
        }
        catch (LinkException failure)
            when (failure is { Kind: FailureKind.NoReply, IsHangUp: false } && ++_fencesCutShort > 1)
        {
            // In ECO standby only QPW is answered. Twice a whole time-out of silence has flushed the line as well.
        }

        _fencesCutShort = 0;
        _isReplyOwed = false;
    }

    private Task<DeviceReply> SendAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply?> match,
        bool isRepeatable
    )
    {
        var isAddressed = device.Profile.Options[PanasonicProtocol.FrameOption] == PanasonicProtocol.Addressed;
        var frame = TextCoding.Frame(
            isAddressed ? $"\u0002AD{device.Address ?? Everyone};" : "\u0002",
            command,
            "\u0003"
        );
        return AskAsync(
            () =>
            {
                // Half a frame from before must not be completed by the reply.
                Framer.Reset();
                return Wire.SendAsync(frame);
            },
            match,
            isRepeatable
        );
    }
}
