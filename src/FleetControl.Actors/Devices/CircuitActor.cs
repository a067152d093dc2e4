using Akka.Actor;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Storage;

namespace FleetControl.Actors.Devices;

/// <summary>Grants the permit that every power-on in the venue needs, whoever caused it.</summary>
internal sealed class CircuitActor : ReceiveActor
{
    private static readonly CircuitLimit NoLimit = new(int.MaxValue, TimeSpan.Zero);

    private readonly Dictionary<string, Circuit<IActorRef>> _circuits = [];
    private readonly Dictionary<IActorRef, RequestPermit> _requests = [];
    private readonly VenueSource _venue;
    private readonly SteadyClock _clock;
    private readonly long _startTimestamp;
    private readonly WakeUpTimer _wakeUp;

    /// <summary>Up to this moment it is not known what was powered on. Null if no server has run before.</summary>
    private readonly DateTimeOffset? _unknownUntil;

    public CircuitActor(VenueSource venue, SteadyClock clock, Database database)
    {
        _venue = venue;
        _clock = clock;
        _startTimestamp = clock.GetTimestamp();
        _wakeUp = new WakeUpTimer(clock, Self);

        // The server before this one may have powered on a whole batch just before it ended.
        _unknownUntil = database.IsNew ? null : Now;

        Receive<RequestPermit>(OnRequestPermit);
        Receive<ReturnPermit>(OnReturnPermit);
        Receive<Terminated>(OnDeviceTerminated);
        Receive<WakeUpTimer.Elapsed>(_ => GrantPermits());
    }

    /// <summary>Counts only time that has really passed, so a wall clock that jumps forward frees no permit.</summary>
    private DateTimeOffset Now => DateTimeOffset.UnixEpoch + _clock.GetElapsedTime(_startTimestamp);

    protected override void PostStop() => _wakeUp.Dispose();

    private void OnRequestPermit(RequestPermit request)
    {
        var device = Sender;
        var circuit = GetCircuit(request.Circuit);
        Context.Watch(device);
        _circuits[request.Circuit] = circuit.WithRequest(device);
        _requests[device] = request;

        // A device that holds a permit and asks again may never have received it.
        if (circuit.Holding.Contains(device))
        {
            device.Tell(new PowerPermit(request.Ticket));
        }

        GrantPermits();
    }

    private void OnReturnPermit(ReturnPermit returned) => RemoveDevice(Sender, returned.MayHaveSent);

    private void OnDeviceTerminated(Terminated terminated) => RemoveDevice(terminated.ActorRef, mayHaveSent: true);

    /// <summary>The circuit, with the limit that the venue gives it now.</summary>
    private Circuit<IActorRef> GetCircuit(string name)
    {
        var limit = _venue.Current.Circuits.GetValueOrDefault(name, NoLimit);
        if (_circuits.TryGetValue(name, out var circuit))
        {
            return circuit with { Limit = limit };
        }

        return new Circuit<IActorRef>(limit).WithAllPermitsUsed(_unknownUntil);
    }

    private void RemoveDevice(IActorRef device, bool mayHaveSent)
    {
        if (!_requests.Remove(device, out var request))
        {
            return;
        }

        Context.Unwatch(device);
        _circuits[request.Circuit] = _circuits[request.Circuit].WithoutDevice(device, mayHaveSent, Now);
        GrantPermits();
    }

    private void GrantPermits()
    {
        foreach (var name in _circuits.Keys.ToList())
        {
            var result = _circuits[name].Grant(Now);
            _circuits[name] = result.Circuit;
            foreach (var device in result.Granted)
            {
                device.Tell(new PowerPermit(_requests[device].Ticket));
            }
        }

        var wakeTimes = _circuits.Values.Select(circuit => circuit.WakeAt);
        var wakeAt = wakeTimes.DefaultIfEmpty(DateTimeOffset.MaxValue).Min();
        if (wakeAt != DateTimeOffset.MaxValue)
        {
            _wakeUp.WakeAfter(wakeAt - Now);
        }
    }
}
