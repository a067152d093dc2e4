using System.Threading.Channels;
using Akka.Actor;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Devices;

/// <summary>Receives one device's bytes. It keeps asking, so that a trace outlasts the device's restart or its move to another node.</summary>
internal sealed class TraceListener : ReceiveActor, IWithTimers
{
    private readonly SubscribeToTrace _trace;

    public TraceListener(SubscribeToTrace trace, IActorRef devices, ChannelWriter<TraceEntry> writer)
    {
        _trace = trace;
        Receive<SubscribeToTrace>(again => devices.Tell(again));
        Receive<TraceEntry>(traced =>
        {
            writer.TryWrite(traced);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(SubscribeToTrace), _trace, TimeSpan.FromSeconds(2));
}
