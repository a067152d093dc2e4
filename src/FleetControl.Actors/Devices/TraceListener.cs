using System.Threading.Channels;
using Akka.Actor;

namespace FleetControl.Actors.Devices;

/// <summary>Receives one device's bytes. It keeps asking, so that a trace outlasts the device's restart or its move to another node.</summary>
internal sealed class TraceListener : ReceiveActor, IWithTimers
{
    private readonly Trace _trace;

    public TraceListener(Trace trace, IActorRef devices, ChannelWriter<Traced> writer)
    {
        _trace = trace;
        Receive<Trace>(again => devices.Tell(again));
        Receive<Traced>(traced =>
        {
            writer.TryWrite(traced);
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Trace), _trace, TimeSpan.FromSeconds(2));
}
