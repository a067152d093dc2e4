using Akka.Actor;
using FleetControl.Actors.View;
using FleetControl.Storage;

namespace FleetControl.Actors.Health;

/// <summary>Once a minute, adds the whole fleet to its history.</summary>
internal sealed class SamplerActor : ReceiveActor
{
    private static readonly TimeSpan First = TimeSpan.FromSeconds(20);

    private readonly WakeUpTimer _alarm;
    private DateTimeOffset _prunedAt;

    public SamplerActor(VenueSource venue, FleetView view, SampleStore samples, TimeProvider clock)
    {
        _alarm = new WakeUpTimer(clock, Self);
        _alarm.In(First);
        Receive<WakeUpTimer.Elapsed>(_ =>
        {
            var now = clock.GetUtcNow();
            _alarm.In(SampleStore.Pace);
            samples.Add(venue.Current.Fleet.Devices.Select(device => view[device.Id]), now);
            if ((now - _prunedAt).Duration() > TimeSpan.FromHours(6))
            {
                samples.Prune(_prunedAt = now);
            }
        });
    }

    protected override void PostStop() => _alarm.Dispose();
}
