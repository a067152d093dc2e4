namespace FleetControl.Simulator;

/// <summary>
/// Sends replies when they fall due and strictly in order, so a late one holds up those behind it.
/// It is a chain of tasks, not a pump: an idle line costs nothing and a prompt reply leaves on the caller's thread.
/// </summary>
internal sealed class ReplyQueue(TimeProvider clock, Func<Utterance, ValueTask> send) : IDisposable
{
    private const int Capacity = 4_096;

    private readonly CancellationTokenSource _disposed = new();
    private Task _last = Task.CompletedTask;
    private int _count;

    public int Count => Volatile.Read(ref _count);

    /// <summary>Not thread-safe. A full queue drops the reply, as an overrun serial buffer would.</summary>
    public void Enqueue(Utterance reply, TimeSpan delay)
    {
        if (Count < Capacity)
        {
            _last = SendInTurnAsync(reply, Task.WhenAll(_last, Task.Delay(delay, clock, _disposed.Token)));
        }
    }

    public void Dispose()
    {
        _disposed.Cancel();
        _disposed.Dispose();
    }

    private async Task SendInTurnAsync(Utterance reply, Task turn)
    {
        Interlocked.Increment(ref _count);
        await turn.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!_disposed.IsCancellationRequested)
        {
            await send(reply).ConfigureAwait(false);
        }

        Interlocked.Decrement(ref _count);
    }
}
