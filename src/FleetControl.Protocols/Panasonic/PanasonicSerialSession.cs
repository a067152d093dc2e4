using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>
/// Panasonic's commands on a serial port or through a serial server: STX, an optional address, the command, ETX.
/// </summary>
internal sealed class PanasonicSerialSession(ILinkChannel channel)
    : PanasonicSession(channel, CreateFramer()),
        IChainSession
{
    /// <summary>The address that every unit takes for its own.</summary>
    public const string AllUnits = "ZZ";

    private const string PowerQuery = "QPW";
    private const string ShutterQuery = "QSH";

    /// <summary>So many whole time-outs of silence flush the line as well as an answer does.</summary>
    private const int MaxFlushTimeouts = 2;

    private bool _mayGetLateReply;
    private int _flushTimeouts;

    /// <summary>The line's owner sets it while an exchange runs.</summary>
    private volatile bool _mustGiveWay;

    public bool MustGiveWay
    {
        get => _mustGiveWay;
        set => _mustGiveWay = value;
    }

    public bool WasClearingLine { get; private set; }

    public static IFramer CreateFramer() => new PanasonicFramer();

    /// <summary>Only a MASTER answers, and a chain may have none or two. So any answer may yet come.</summary>
    public Task BroadcastAsync(DeviceSpec device, DeviceRequest.Write write, TimeSpan gap)
    {
        var command = TextCoding.FormatCommand(device.Profile, write);
        var frame = TextCoding.BuildFrame($"\u0002AD{AllUnits};", command, "\u0003");
        _mayGetLateReply = true;
        return SendAndReceiveAsync(
            () => Channel.SendAsync(frame),
            () => DiscardUntilQuietAsync(gap),
            isRepeatable: true
        );
    }

    protected override async Task<bool> MustGiveWayAfterGapAsync()
    {
        var unsolicited = await Channel.WaitForGapAsync();
        PushUnsolicited(unsolicited);
        return MustGiveWay;
    }

    protected override async Task<DeviceReply> SendCommandAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply> parse,
        bool isRepeatable
    )
    {
        if (_mayGetLateReply)
        {
            WasClearingLine = true;
            await FlushLateReplyAsync(device);
            WasClearingLine = false;
        }

        try
        {
            return await SendFrameAsync(device, command, parse, isRepeatable);
        }
        catch (LinkException failure) when (failure.Kind == FailureKind.NoReply)
        {
            _mayGetLateReply = true;
            throw;
        }
    }

    private static bool IsPowerReply(string text) => text is "000" or "001";

    private static DeviceReply ParsePowerReply(string text) =>
        IsPowerReply(text) ? DeviceReply.Done : PanasonicReplies.NotUnderstood(text);

    private static DeviceReply? ParseShutterReply(string text)
    {
        if (IsPowerReply(text))
        {
            return null;
        }

        return text is "0" or "1" ? DeviceReply.Done : PanasonicReplies.NotUnderstood(text);
    }

    private async Task<DeviceReply> DiscardUntilQuietAsync(TimeSpan gap)
    {
        ReadOnlyMemory<byte> heard;
        do
        {
            heard = await Channel.ReceiveAsync(gap);
        } while (!heard.IsEmpty);

        return DeviceReply.Done;
    }

    /// <summary>
    /// A reply names neither its query nor its sender, and one that missed its time-out may still come, even on a
    /// new connection. Two queries whose answers cannot be mistaken for each other flush it out: whatever is late
    /// arrives before the answer to the second.
    /// </summary>
    private async Task FlushLateReplyAsync(DeviceSpec device)
    {
        await SendFrameAsync(device, PowerQuery, ParsePowerReply, isRepeatable: true);
        try
        {
            await SendFrameAsync(device, ShutterQuery, ParseShutterReply, isRepeatable: true);
        }
        catch (LinkException failure) when (failure.IsTimeout)
        {
            // In ECO standby only the power query is answered, and such a projector must still be switched on.
            _flushTimeouts++;
            if (_flushTimeouts < MaxFlushTimeouts)
            {
                throw;
            }
        }

        _flushTimeouts = 0;
        _mayGetLateReply = false;
    }

    private Task<DeviceReply> SendFrameAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply?> parse,
        bool isRepeatable
    )
    {
        var isAddressed = device.Profile.Options[PanasonicProtocol.FrameOption] == PanasonicProtocol.AddressedFrame;
        var address = device.Address ?? AllUnits;
        var prefix = isAddressed ? $"AD{address};" : "";
        var frame = TextCoding.BuildFrame($"\u0002{prefix}", command, "\u0003");
        return AskProjectorAsync(SendAsync, ParseUnlessUnrelated, isRepeatable);

        Task SendAsync()
        {
            // Half a frame from before must not be completed by the reply.
            Framer.Reset();
            OnSending(prefix + command, command, isBare: !isAddressed);
            return Channel.SendAsync(frame);
        }

        DeviceReply? ParseUnlessUnrelated(string text) =>
            PanasonicSubjects.IsUnrelated(device.Profile, command, text) ? null : parse(text);
    }
}
