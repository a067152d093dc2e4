using CsCheck;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Tests.Fuzzing;

/// <summary>Changes what the simulator says on its way to a driver, and cuts it into reads at random.</summary>
internal sealed class TamperedChannel(SimulatedChannel inner, TimeProvider clock, PCG random) : ILinkChannel
{
    /// <summary>A real link gives up on a reply that is longer.</summary>
    private const int MaxBytesPerReply = 64 * 1024;

    private const int MaxSendsAndConnections = 2_000;

    private readonly Queue<byte[]> _reads = new();
    private int _sendsAndConnections;
    private int _bytesOfReply;
    private bool _hasHungUp;

    /// <summary>Takes what was sent, which is empty for a greeting, and the answer. Gives what arrives.</summary>
    public Func<byte[], byte[], byte[]> Tamper { get; set; } = (_, answer) => answer;

    /// <summary>Arrives again and again whenever there is nothing else to read.</summary>
    public byte[]? EndlessBytes { get; set; }

    /// <summary>Decides, after each answer, whether the other end closes the connection.</summary>
    public Func<bool> HangsUp { get; set; } = () => false;

    /// <summary>How long the driver has waited, the line's gap aside.</summary>
    public TimeSpan Waited { get; private set; }

    public async Task<byte[]> WaitForGapAsync()
    {
        byte[] unread = [.. _reads.SelectMany(read => read), .. await inner.WaitForGapAsync()];
        _reads.Clear();
        if (_hasHungUp)
        {
            Close();
        }

        return unread;
    }

    public async Task<bool> OpenAsync()
    {
        var isNewConnection = await inner.OpenAsync();
        if (isNewConnection)
        {
            await QueueAnswerAsync(sent: []);
        }

        return isNewConnection;
    }

    public async Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        await inner.SendAsync(bytes, secretLength, timeout);
        await QueueAnswerAsync(bytes);
    }

    public void StartTimeout() => _bytesOfReply = 0;

    public async Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null)
    {
        if (_reads.TryDequeue(out var read))
        {
            return read;
        }

        if (_hasHungUp)
        {
            Close();
            throw new LinkException(FailureKind.NoReply, "no answer") { IsHangUp = true };
        }

        if (EndlessBytes is { } endless)
        {
            return CountAgainstLimit(endless);
        }

        var start = clock.GetTimestamp();
        try
        {
            return await inner.ReceiveAsync(quietTimeout);
        }
        finally
        {
            Waited += clock.GetElapsedTime(start);
        }
    }

    public Task PauseAsync(TimeSpan time)
    {
        Waited += time;
        return inner.PauseAsync(time);
    }

    public void Close()
    {
        inner.Close();
        _reads.Clear();
        _hasHungUp = false;
    }

    private byte[] CountAgainstLimit(byte[] read)
    {
        _bytesOfReply += read.Length;
        if (_bytesOfReply > MaxBytesPerReply)
        {
            Close();
            throw new LinkException(FailureKind.NoReply, "what arrives makes no sense");
        }

        return read;
    }

    private async Task QueueAnswerAsync(byte[] sent)
    {
        _sendsAndConnections++;
        Assert.True(_sendsAndConnections < MaxSendsAndConnections, "The driver never stops trying.");

        _bytesOfReply = 0;
        var answer = await inner.ReceiveAsync(quietTimeout: TimeSpan.Zero);
        foreach (var read in random.Split(Tamper(sent, answer.ToArray())))
        {
            _reads.Enqueue(read);
        }

        _hasHungUp |= HangsUp();
    }
}
