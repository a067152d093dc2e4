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

    private readonly Dictionary<string, Value> _unsolicited = [];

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
    protected async Task<T> AskAsync<T>(Func<Task> send, Func<string, T?> parse, bool isRepeatable)
        where T : class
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
                return await ExpectAsync(parse);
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
