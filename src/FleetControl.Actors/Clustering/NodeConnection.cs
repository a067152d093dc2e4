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
    public const int MaxFrameBytes = 32 * 1024 * 1024;

    private const int BufferBytes = 64 * 1024;
    private const int MaxQueuedFrames = 10_000;

    private static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(2);

    private readonly Channel<ByteString> _outgoing = Channel.CreateBounded<ByteString>(
        new BoundedChannelOptions(MaxQueuedFrames) { SingleReader = true }
    );
    private readonly TaskCompletionSource _disassociated = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public NodeConnection(Stream stream, Address localAddress, Address remoteAddress, CancellationToken stopping)
        : base(localAddress, remoteAddress)
    {
        _ = RunAsync(stream, stopping);
    }

    /// <returns>False if the other end is so far behind that Akka should hold the frame back.</returns>
    public override bool Write(ByteString payload) => _outgoing.Writer.TryWrite(payload);

    [Obsolete("Only Akka calls this.")]
    public override void Disassociate() => _disassociated.TrySetResult();

    /// <summary>However it ends, what is queued gets a moment to go out, and Akka is told once.</summary>
    private async Task RunAsync(Stream stream, CancellationToken stopping)
    {
        var sending = SendAsync(new BufferedStream(stream, BufferBytes));
        var receiving = ReceiveAsync(new BufferedStream(stream, BufferBytes));
        Task anyEnded = Task.WhenAny(sending, receiving, _disassociated.Task);
        await anyEnded.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        _outgoing.Writer.TryComplete();
        var drained = sending.WaitAsync(DrainTimeout, CancellationToken.None);
        await drained.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stream.DisposeAsync();

        var listener = await ReadHandlerSource.Task;
        listener.Notify(new Disassociated(DisassociateInfo.Unknown));
    }

    private async Task SendAsync(Stream stream)
    {
        var header = new byte[sizeof(int)];
        await foreach (var frame in _outgoing.Reader.ReadAllAsync())
        {
            BinaryPrimitives.WriteInt32BigEndian(header, frame.Length);
            await stream.WriteAsync(header);
            await stream.WriteAsync(frame.Memory);

            var isMoreQueued = _outgoing.Reader.TryPeek(out _);
            if (!isMoreQueued)
            {
                await stream.FlushAsync();
            }
        }
    }

    private async Task ReceiveAsync(Stream stream)
    {
        var listener = await ReadHandlerSource.Task;
        var header = new byte[sizeof(int)];
        while (true)
        {
            await stream.ReadExactlyAsync(header);
            var length = BinaryPrimitives.ReadInt32BigEndian(header);
            if (length is <= 0 or > MaxFrameBytes)
            {
                throw new InvalidDataException("This is no node.");
            }

            var frame = new byte[length];
            await stream.ReadExactlyAsync(frame);
            listener.Notify(new InboundPayload(UnsafeByteOperations.UnsafeWrap(frame)));
        }
    }
}
