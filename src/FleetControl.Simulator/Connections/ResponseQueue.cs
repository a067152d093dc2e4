namespace FleetControl.Simulator.Connections;

/// <summary>
/// Sends responses when they fall due and strictly in order, so a late one holds up those behind it.
/// It is a chain of tasks, not a loop: an idle line costs nothing, and a prompt response leaves on the caller's thread.
/// </summary>
internal sealed class ResponseQueue(TimeProvider clock, Func<OutgoingResponse, ValueTask> send) : IDisposable
{
    private const int Capacity = 4_096;

    private readonly CancellationTokenSource _cancellation = new();
    private Task _lastSend = Task.CompletedTask;
    private int _count;

    public int Count => Volatile.Read(ref _count);

    /// <summary>Not thread-safe. A full queue drops the response, as an overrun serial buffer would.</summary>
    public void Enqueue(OutgoingResponse response, TimeSpan delay)
    {
        if (Count >= Capacity)
        {
            return;
        }

        var due = Task.Delay(delay, clock, _cancellation.Token);
        var ready = Task.WhenAll(_lastSend, due);
        _lastSend = SendWhenReadyAsync(response, ready);
    }

    public void Dispose()
    {
        _cancellation.Cancel();
        _cancellation.Dispose();
    }

    private async Task SendWhenReadyAsync(OutgoingResponse response, Task ready)
    {
        Interlocked.Increment(ref _count);
        await ready.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!_cancellation.IsCancellationRequested)
        {
            await send(response).ConfigureAwait(false);
        }

        Interlocked.Decrement(ref _count);
    }
}
