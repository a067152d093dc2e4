using System.Threading.Channels;
using Akka.Actor;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Devices;

/// <summary>
/// Receives one device's bytes. It keeps subscribing, so that a trace outlasts the device's restart or its move to
/// another node.
/// </summary>
internal sealed class TraceListener : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan ResubscribeInterval = TimeSpan.FromSeconds(2);

    private readonly SubscribeToTrace _subscribe;
    private readonly IActorRef _devices;
    private readonly ChannelWriter<TraceEntry> _writer;

    public TraceListener(SubscribeToTrace subscribe, IActorRef devices, ChannelWriter<TraceEntry> writer)
    {
        _subscribe = subscribe;
        _devices = devices;
        _writer = writer;

        Receive<SubscribeToTrace>(Resubscribe);
        Receive<TraceEntry>(OnTraceEntry);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(SubscribeToTrace), _subscribe, ResubscribeInterval);

    private void Resubscribe(SubscribeToTrace subscribe) => _devices.Tell(subscribe);

    private void OnTraceEntry(TraceEntry entry) => _writer.TryWrite(entry);
}
