using Akka.Actor;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Storage;

namespace FleetControl.Actors.Devices;

internal sealed record RequestPermit(string Circuit, int Ticket);

/// <param name="Ticket">That of the request it answers, so that a permit which crossed a cancellation is not used.</param>
internal sealed record PowerPermit(int Ticket);

internal sealed record ReturnPermit(bool MayHaveSent);

/// <summary>The one gate for every power-on in the venue, whoever caused it.</summary>
internal sealed class CircuitActor : ReceiveActor
{
    private readonly Dictionary<string, Circuit<IActorRef>> _circuits = [];
    private readonly Dictionary<IActorRef, RequestPermit> _asked = [];
    private readonly VenueSource _venue;
    private readonly SteadyClock _clock;
    private readonly WakeUpTimer _alarm;
    private readonly DateTimeOffset? _unknownUntil;

    public CircuitActor(VenueSource venue, SteadyClock clock, Database database)
    {
        (_venue, _clock, _alarm) = (venue, clock, new WakeUpTimer(clock, Self));

        // The server before this one may have struck a whole batch with its last breath.
        _unknownUntil = database.IsNew ? null : clock.GetUtcNow();

        Receive<RequestPermit>(OnAsk);
        Receive<ReturnPermit>(returned => Leave(Sender, returned.MayHaveSent));
        Receive<Terminated>(gone => Leave(gone.ActorRef, mayHaveSent: true));
        Receive<WakeUpTimer.Elapsed>(_ => Grant());
    }

    protected override void PostStop() => _alarm.Dispose();

    private void OnAsk(RequestPermit ask)
    {
        var limit = _venue.Current.Circuits.GetValueOrDefault(
            ask.Circuit,
            new CircuitLimit(int.MaxValue, TimeSpan.Zero)
        );
        var circuit = _circuits.GetValueOrDefault(ask.Circuit) ?? new Circuit<IActorRef>(limit).AllUsed(_unknownUntil);
        _circuits[ask.Circuit] = (circuit with { Limit = limit }).Ask(Context.Watch(Sender));
        _asked[Sender] = ask;
        if (circuit.Holding.Contains(Sender))
        {
            Sender.Tell(new PowerPermit(ask.Ticket));
        }

        Grant();
    }

    private void Leave(IActorRef device, bool mayHaveSent)
    {
        if (_asked.Remove(device, out var ask))
        {
            _circuits[ask.Circuit] = _circuits[ask.Circuit]
                .Leave(Context.Unwatch(device), mayHaveSent, _clock.GetUtcNow());
            Grant();
        }
    }

    private void Grant()
    {
        foreach (var name in _circuits.Keys.ToList())
        {
            (_circuits[name], var granted) = _circuits[name].Grant(_clock.GetUtcNow());
            granted.ForEach(device => device.Tell(new PowerPermit(_asked[device].Ticket)));
        }

        _alarm.At(_circuits.Values.Select(circuit => circuit.WakeAt).Append(DateTimeOffset.MaxValue).Min());
    }
}
