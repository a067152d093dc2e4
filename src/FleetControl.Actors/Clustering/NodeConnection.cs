using System.Buffers.Binary;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace FleetControl.Actors.Clustering;

/// <summary>One connection between two nodes. A frame is its length in four bytes, then its bytes.</summary>
internal sealed class NodeConnection : AssociationHandle
{
    /// <summary>A run of 200,000 devices fits.</summary>
    public const int LargestFrame = 32 << 20;

    private const int BufferSize = 64 << 10;

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly Channel<ByteString> _outgoing = Channel.CreateBounded<ByteString>(
        new BoundedChannelOptions(10_000) { SingleReader = true }
    );
    private readonly TaskCompletionSource _ending = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public NodeConnection(Stream stream, Address here, Address there, CancellationToken stopping)
        : base(here, there) => _ = RunAsync(stream, stopping);

    /// <returns>False if the other end is so far behind that Akka should hold the frame back.</returns>
    public override bool Write(ByteString payload) => _outgoing.Writer.TryWrite(payload);

    [Obsolete("Only Akka calls this.")]
    public override void Disassociate() => _ending.TrySetResult();

    /// <summary>However it ends, what is queued gets a moment to go out, and Akka is told once.</summary>
    private async Task RunAsync(Stream stream, CancellationToken stopping)
    {
        var (sending, receiving) = (
            SendAsync(new BufferedStream(stream, BufferSize)),
            ReceiveAsync(new BufferedStream(stream, BufferSize))
        );
        await ((Task)Task.WhenAny(sending, receiving, _ending.Task))
            .WaitAsync(stopping)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _outgoing.Writer.TryComplete();
        await sending
            .WaitAsync(Farewell, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stream.DisposeAsync();
        (await ReadHandlerSource.Task).Notify(new Disassociated(DisassociateInfo.Unknown));
    }

    private async Task SendAsync(Stream stream)
    {
        var length = new byte[sizeof(int)];
        await foreach (var frame in _outgoing.Reader.ReadAllAsync())
        {
            BinaryPrimitives.WriteInt32BigEndian(length, frame.Length);
            await stream.WriteAsync(length);
            await stream.WriteAsync(frame.Memory);
            await (_outgoing.Reader.TryPeek(out _) ? Task.CompletedTask : stream.FlushAsync());
        }
    }

    private async Task ReceiveAsync(Stream stream)
    {
        var (listener, header) = (await ReadHandlerSource.Task, new byte[sizeof(int)]);
        while (true)
        {
            await stream.ReadExactlyAsync(header);
            var frame = BinaryPrimitives.ReadInt32BigEndian(header) is > 0 and <= LargestFrame and var length
                ? new byte[length]
                : throw new InvalidDataException("This is no node.");
            await stream.ReadExactlyAsync(frame);
            listener.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(frame)));
        }
    }
}
