using Akka.Actor;
using FleetControl.Actors.View;
using FleetControl.Storage;

namespace FleetControl.Actors.Health;

/// <summary>Once a minute, adds the whole fleet to its history.</summary>
internal sealed class SamplerActor : ReceiveActor
{
    private static readonly TimeSpan FirstSampleDelay = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan PruneInterval = TimeSpan.FromHours(6);

    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly SampleStore _samples;
    private readonly TimeProvider _clock;
    private readonly WakeUpTimer _timer;
    private DateTimeOffset _prunedAt;

    public SamplerActor(VenueSource venue, FleetView view, SampleStore samples, TimeProvider clock)
    {
        _venue = venue;
        _view = view;
        _samples = samples;
        _clock = clock;
        _timer = new WakeUpTimer(clock, Self);
        _timer.WakeAfter(FirstSampleDelay);

        Receive<WakeUpTimer.Elapsed>(_ => TakeSamples());
    }

    protected override void PostStop() => _timer.Dispose();

    private void TakeSamples()
    {
        var now = _clock.GetUtcNow();
        _timer.WakeAfter(SampleStore.SampleInterval);
        var fleet = _venue.Current.Fleet;
        _samples.Add(fleet, fleet.Devices.Select(device => _view[device.Id]), now);

        // In either direction, as the clock may have been set back.
        var sincePruned = (now - _prunedAt).Duration();
        if (sincePruned > PruneInterval)
        {
            _prunedAt = now;
            _samples.Prune(now);
        }
    }
}
