using FleetControl.FaultSimulation.Runtime;
using FleetControl.Links;

namespace FleetControl.FaultSimulation.World;

/// <summary>Stands in for one TCP connection.</summary>
internal sealed class CableLink(Cable cable, VirtualClock clock) : ILink
{
    private readonly Queue<byte> _arrived = new();
    private TaskCompletionSource _readable = new();
    private bool _isBroken;

    public VirtualClock Clock => clock;

    public void Arrive(byte[] bytes)
    {
        if (_isBroken || bytes.Length == 0)
        {
            return;
        }

        Array.ForEach(bytes, _arrived.Enqueue);
        WakeReaders();
    }

    public void Break()
    {
        _isBroken = true;
        WakeReaders();
    }

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation)
    {
        if (_isBroken)
        {
            throw new EndOfStreamException();
        }

        cable.Send(this, bytes.Span);
        return ValueTask.CompletedTask;
    }

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        await WaitUntilReadableAsync().WaitAsync(cancellation);
        return ReadAvailable(buffer.Span);
    }

    public int ReadAvailable(Span<byte> buffer)
    {
        if (_isBroken && _arrived.Count == 0)
        {
            throw new EndOfStreamException();
        }

        var count = Math.Min(buffer.Length, _arrived.Count);
        for (var index = 0; index < count; index++)
        {
            buffer[index] = _arrived.Dequeue();
        }

        return count;
    }

    public Task WaitUntilReadableAsync() => _isBroken || _arrived.Count > 0 ? Task.CompletedTask : _readable.Task;

    public void Dispose()
    {
        _isBroken = true;
        cable.Close(this);
        clock.After(TimeSpan.Zero, WakeReaders);
    }

    private void WakeReaders()
    {
        var readable = _readable;
        _readable = new TaskCompletionSource();
        readable.SetResult();
    }
}
