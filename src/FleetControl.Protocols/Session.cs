using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>
/// A family's driver for one line: it turns requests into commands, and frames into replies. Only one exchange runs at
/// a time.
/// </summary>
internal abstract class Session(ILinkChannel channel, IFramer framer)
{
    private static readonly TimeSpan HangUpTimeout = TimeSpan.FromMilliseconds(200);

    /// <summary>Time for the real reply, or a hang-up, to follow a line that names no request.</summary>
    private static readonly TimeSpan UncertainReplyTimeout = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<string, Value> _unsolicited = [];
    private readonly EchoWatch _echoWatch = new();

    /// <summary>The connection is closed when there is nothing to send, so another controller can have it.</summary>
    public virtual bool ReleasesWhenIdle => false;

    protected ILinkChannel Channel { get; } = channel;

    protected IFramer Framer { get; } = framer;

    /// <exception cref="LinkException">Nothing usable came back.</exception>
    public abstract Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request);

    /// <summary>Takes in bytes that arrived while no reply was due. They never answer a later request.</summary>
    public void PushUnsolicited(ReadOnlySpan<byte> bytes)
    {
        Framer.Push(bytes);
        while (Framer.Pop() is { } frame)
        {
            OnUnsolicitedFrame(frame);
        }
    }

    /// <summary>The values that the device has volunteered since this was last called.</summary>
    public ImmutableDictionary<string, Value> TakeUnsolicited()
    {
        if (_unsolicited.Count == 0)
        {
            return ImmutableDictionary<string, Value>.Empty;
        }

        var values = _unsolicited.ToImmutableDictionary();
        _unsolicited.Clear();
        return values;
    }

    protected void RecordUnsolicited(string name, Value value) => _unsolicited[name] = value;

    /// <summary>Is called for each frame that is not the awaited reply.</summary>
    protected virtual void OnUnsolicitedFrame(string frame) { }

    /// <summary>Runs on each new connection before the first command.</summary>
    protected virtual Task HandshakeAsync() => Task.CompletedTask;

    /// <summary>Sends one command and waits for the first frame that <paramref name="parse"/> understands.</summary>
    /// <param name="parse">Returns null for a frame that is not the reply.</param>
    /// <param name="isRepeatable">
    /// The command may be sent again if an old connection turns out to be closed. Never true for an action.
    /// </param>
    protected Task<T> AskAsync<T>(Func<Task> send, Func<string, T?> parse, bool isRepeatable)
        where T : class => SendAndReceiveAsync(send, () => ExpectAsync(parse), isRepeatable);

    /// <summary>Sends one command on an open and greeted connection, and lets the family receive the reply.</summary>
    protected async Task<T> SendAndReceiveAsync<T>(Func<Task> send, Func<Task<T>> receive, bool isRepeatable)
    {
        while (true)
        {
            var unsolicited = await Channel.WaitForGapAsync();
            PushUnsolicited(unsolicited);

            var isNewConnection = await Channel.OpenAsync();
            if (!isNewConnection && !isRepeatable)
            {
                // The command has one chance, which must not go to a connection that is closing.
                var hasHungUp = await WaitForHangUpAsync();
                if (hasHungUp)
                {
                    continue;
                }
            }

            try
            {
                if (isNewConnection)
                {
                    Framer.Reset();
                    await HandshakeAsync();
                }

                await send();
                return await receive();
            }
            catch (LinkException failure) when (failure.IsHangUp && !isNewConnection && isRepeatable)
            {
                // The device had closed the old connection. The next round opens a new one.
            }
        }
    }

    /// <summary>
    /// Gives a device that closes after each reply the moment it needs, so that no command is sent into a closing
    /// connection.
    /// </summary>
    /// <returns>True if the connection is now closed.</returns>
    protected async Task<bool> WaitForHangUpAsync()
    {
        try
        {
            Channel.StartTimeout();
            while (await Channel.ReceiveAsync(HangUpTimeout) is { IsEmpty: false } unsolicited)
            {
                PushUnsolicited(unsolicited.Span);
            }

            return false;
        }
        catch (LinkException)
        {
            return true;
        }
    }

    /// <summary>Sends a command whose reply is read with <see cref="ReceiveWatchingEchoAsync"/>.</summary>
    protected Task SendWatchingEchoAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        _echoWatch.Start(bytes);
        return Channel.SendAsync(bytes, secretLength, timeout);
    }

    /// <summary>Receives as the channel does. If only the command's echo has come, the failure says so.</summary>
    protected async Task<ReadOnlyMemory<byte>> ReceiveWatchingEchoAsync(TimeSpan? quietTimeout)
    {
        try
        {
            var bytes = await Channel.ReceiveAsync(quietTimeout);
            _echoWatch.Hear(bytes.Span);
            return bytes;
        }
        catch (LinkException failure) when (_echoWatch.HasHeardOnlyEcho)
        {
            throw EchoWatch.Explain(failure);
        }
    }

    /// <summary>
    /// Waits for a frame that is certainly the reply, or for a short quiet after one that may be. What is followed by
    /// a hang-up may be a serial server's, and is no reply.
    /// </summary>
    /// <returns>A verdict that has a reply. If it is not certain, the real reply may still come.</returns>
    protected async Task<FrameVerdict<T>> ExpectAnyAnswerAsync<T>(Func<string, FrameVerdict<T>> judge)
        where T : class
    {
        FrameVerdict<T> candidate = default;
        while (true)
        {
            while (Framer.Pop() is { } frame)
            {
                var verdict = judge(frame);
                if (verdict.IsCertain)
                {
                    return verdict;
                }

                if (verdict.Reply is not null)
                {
                    candidate = verdict;
                }

                OnUnsolicitedFrame(frame);
            }

            var bytes = await ReceiveWatchingEchoAsync(candidate.Reply is null ? null : UncertainReplyTimeout);
            if (bytes.IsEmpty && candidate.Reply is not null)
            {
                return candidate;
            }

            Framer.Push(bytes.Span);
        }
    }

    /// <summary>Waits for the first frame that <paramref name="parse"/> understands.</summary>
    protected virtual async Task<T> ExpectAsync<T>(Func<string, T?> parse)
        where T : class
    {
        while (true)
        {
            while (Framer.Pop() is { } frame)
            {
                if (parse(frame) is { } reply)
                {
                    return reply;
                }

                OnUnsolicitedFrame(frame);
            }

            var bytes = await Channel.ReceiveAsync();
            Framer.Push(bytes.Span);
        }
    }
}
