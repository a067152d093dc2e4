using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>A link and the protocol that is spoken on it. Its owner starts one exchange at a time.</summary>
internal sealed class Line : IDisposable
{
    /// <summary>A connection that has carried so many sends is not one that closes after each exchange.</summary>
    private const int MinSendsOfLastingConnection = 3;

    private readonly LinkChannel _channel;
    private readonly RecordingChannel _recorder;
    private readonly ILinkLease _lease;
    private readonly IProtocol _protocol;
    private readonly Session _session;

    public Line(DeviceSpec firstDevice, TimeProvider clock, ILinkLease lease, ILinkOpener? opener = null)
    {
        _channel = new LinkChannel(firstDevice.Link, clock, lease, opener: opener);
        _lease = lease;
        _protocol = Families.Of(firstDevice.Profile);
        _recorder = new RecordingChannel(_channel);
        _session = _protocol.CreateSession(_recorder, firstDevice);
    }

    public bool IsOpen => _channel.IsOpen;

    /// <summary>The connection is closed when there is nothing to send, so another controller can have it.</summary>
    public bool ReleasesWhenIdle => _session.ReleasesWhenIdle;

    /// <summary>The line needs a silence after each reply.</summary>
    public bool HasGap => _channel.Gap > TimeSpan.Zero;

    /// <summary>How much of that silence is still to come.</summary>
    public TimeSpan GapLeft => _channel.GapLeft;

    /// <summary>Whether the write is the same bytes for each of these devices, whose models may differ.</summary>
    public static bool IsSameCommand(IEnumerable<DeviceSpec> devices, DeviceRequest.Write write) =>
        devices.Select(device => TextCoding.FormatCommand(device.Profile, write)).Distinct().Count() == 1;

    /// <summary>Says whether a read of several frames is to end after the present one.</summary>
    public void SetGivingWay(bool mustGiveWay)
    {
        if (_session is IYieldingSession yielding)
        {
            yielding.MustGiveWay = mustGiveWay;
        }
    }

    /// <summary>Sends one write to all these devices in one frame. Never throws.</summary>
    /// <returns>Whether the frame went out, and not what any device made of it.</returns>
    public async Task<DeviceReply> BroadcastAsync(
        IReadOnlyList<DeviceSpec> devices,
        DeviceRequest.Write write,
        Action<Direction, byte[]>? trace
    )
    {
        var slowest = devices.MaxBy(_protocol.GapOf)!;
        PrepareChannel(slowest, trace);
        try
        {
            await ((IChainSession)_session).BroadcastAsync(slowest, write, _channel.Gap);
            return DeviceReply.Done;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return CloseAfter(fault);
        }
        finally
        {
            _channel.StopTimeout();
        }
    }

    /// <summary>Never throws: whatever happens on a link is a reply, not a crash.</summary>
    /// <param name="trace">Is shown the bytes that are sent and received.</param>
    public async Task<DeviceReply> ExchangeAsync(
        DeviceSpec device,
        DeviceRequest request,
        Action<Direction, byte[]>? trace = null
    )
    {
        PrepareChannel(device, trace);
        try
        {
            return await (request is DeviceRequest.Wake ? WakeAsync(device) : _session.ExchangeAsync(device, request));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            var wasClearingLine = device.SharesLine && _session is IChainSession { WasClearingLine: true };
            return CloseAfter(fault) with { WasClearingLine = wasClearingLine };
        }
        finally
        {
            _channel.StopTimeout();
        }
    }

    /// <summary>An exchange whose bytes are kept, with all that a new session needs to repeat it.</summary>
    public async Task<(DeviceReply Reply, WireRecording Wire)> RecordExchangeAsync(
        DeviceSpec device,
        DeviceRequest request,
        Action<Direction, byte[]>? trace = null
    )
    {
        await ResetSessionAsync(device, request);
        _recorder.StartRecording();
        var reply = await ExchangeAsync(device, request, trace);
        return (reply, _recorder.StopRecording());
    }

    /// <summary>Makes the running exchange fail now, as if the device had hung up. It sends nothing more.</summary>
    public void BreakOff()
    {
        _recorder.Failure = new LinkException(FailureKind.NoReply, "broken off for a command") { IsHangUp = true };
        _channel.Close();
    }

    /// <summary>Ends when the idle line may have something to read, or at once if it is to be released.</summary>
    public Task WaitUntilReadableAsync() =>
        _session.ReleasesWhenIdle ? Task.CompletedTask : _channel.WaitUntilReadableAsync();

    /// <summary>Reads what has arrived on the idle line, and then releases the connection if it must.</summary>
    public IdleReadResult ReadUnsolicited()
    {
        var wasLastingConnection = _channel.IsOpen && _channel.SendsOnConnection >= MinSendsOfLastingConnection;
        var unsolicited = _channel.Drain();
        _session.PushUnsolicited(unsolicited);
        var isUnexpectedHangUp = wasLastingConnection && !_channel.IsOpen;

        if (_session.ReleasesWhenIdle)
        {
            _channel.Close();
        }

        return isUnexpectedHangUp ? IdleReadResult.UnexpectedHangUp : IdleReadResult.Routine;
    }

    /// <summary>The values that the device has volunteered since this was last called.</summary>
    public ImmutableDictionary<string, Value> TakeUnsolicited() => _session.TakeUnsolicited();

    public void Dispose() => _channel.Dispose();

    private async Task<DeviceReply> WakeAsync(DeviceSpec device)
    {
        await _lease.RequireAsync(device.Link);
        await WakeOnLan.SendAsync(device.Wake!, ((LinkAddress.Network)device.Link).Host);
        return DeviceReply.Done;
    }

    private void PrepareChannel(DeviceSpec device, Action<Direction, byte[]>? trace)
    {
        _channel.Gap = _protocol.GapOf(device);
        _channel.Timeout = device.Profile.Timing.Timeout;
        _channel.Trace = trace;
        _channel.Password = device.Password;
        _recorder.Failure = null;
    }

    private DeviceReply.Failed CloseAfter(Exception fault)
    {
        _channel.Close();
        if (fault is LinkException failure)
        {
            return new DeviceReply.Failed(failure.Kind, failure.Message);
        }

        return new DeviceReply.Failed(
            FailureKind.NoReply,
            $"the {_protocol.Name} driver failed ({fault.GetType().Name}: {fault.Message})"
        );
    }

    /// <summary>
    /// A session that cannot reach its device forgets what it knew of it, such as its class, and asks again. A new
    /// session would also forget its login, and that a late reply may be on its way. Nothing is sent or closed here.
    /// </summary>
    private async Task ResetSessionAsync(DeviceSpec device, DeviceRequest request)
    {
        _recorder.Failure = new LinkException(FailureKind.Unreachable, "the session is being reset");
        Task attempt = _session.ExchangeAsync(device, request);
        await attempt.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

/// <summary>What reading an idle line showed about its connection.</summary>
internal enum IdleReadResult
{
    Routine,

    /// <summary>The other end closed a connection that it had kept open for several exchanges.</summary>
    UnexpectedHangUp,
}
