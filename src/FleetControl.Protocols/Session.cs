using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols;

/// <summary>The conversation on one line. Only one exchange runs at a time.</summary>
internal abstract class Session(ILinkChannel wire, IFramer framer)
{
    private static readonly TimeSpan HangUpDelay = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, Value> _heard = [];

    /// <summary>The connection is closed when there is nothing to send, so that another controller can have it.</summary>
    public virtual bool ReleasesWhenIdle => false;

    protected ILinkChannel Wire { get; } = wire;

    protected IFramer Framer { get; } = framer;

    /// <exception cref="LinkException">Nothing usable came back.</exception>
    public abstract Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request);

    /// <summary>Takes in bytes that arrived while no reply was due. Whatever they are, they answer no later request.</summary>
    public void Overhear(ReadOnlySpan<byte> bytes)
    {
        Framer.Push(bytes);
        while (Framer.Pop() is { } frame)
        {
            Unasked(frame);
        }
    }

    /// <summary>The values that the device has volunteered since this was last called.</summary>
    public ImmutableDictionary<string, Value> TakeHeard()
    {
        var heard = _heard.Count == 0 ? ImmutableDictionary<string, Value>.Empty : _heard.ToImmutableDictionary();
        _heard.Clear();
        return heard;
    }

    protected void Heard(string name, Value value) => _heard[name] = value;

    /// <summary>A frame that is not the awaited reply.</summary>
    protected virtual void Unasked(string frame) { }

    /// <summary>Runs on each new connection before the first command.</summary>
    protected virtual Task GreetAsync() => Task.CompletedTask;

    /// <summary>Sends one command and waits for the first frame that <paramref name="match"/> understands.</summary>
    /// <param name="isRepeatable">It may be sent again if an old connection turns out to be closed. Never for an action.</param>
    protected async Task<T> AskAsync<T>(Func<Task> send, Func<string, T?> match, bool isRepeatable)
        where T : class
    {
        while (true)
        {
            Overhear(await Wire.ReadyAsync());
            var isNew = await Wire.OpenAsync();
            if (!isNew && !isRepeatable && await HangsUpAsync())
            {
                continue;
            }

            try
            {
                if (isNew)
                {
                    Framer.Reset();
                    await GreetAsync();
                }

                await send();
                return await ExpectAsync(match);
            }
            catch (LinkException failure) when (failure.IsHangUp && !isNew && isRepeatable) { }
        }
    }

    /// <summary>Gives a device that closes after each reply the moment it needs, so that no command is sent into a closing connection.</summary>
    protected async Task<bool> HangsUpAsync()
    {
        try
        {
            Wire.StartWaiting();
            while (await Wire.ReceiveAsync(HangUpDelay) is { IsEmpty: false } unasked)
            {
                Overhear(unasked.Span);
            }

            return false;
        }
        catch (LinkException)
        {
            return true;
        }
    }

    protected virtual async Task<T> ExpectAsync<T>(Func<string, T?> match)
        where T : class
    {
        while (true)
        {
            if (Framer.Pop() is not { } frame)
            {
                Framer.Push((await Wire.ReceiveAsync()).Span);
            }
            else if (match(frame) is { } understood)
            {
                return understood;
            }
            else
            {
                Unasked(frame);
            }
        }
    }
}
