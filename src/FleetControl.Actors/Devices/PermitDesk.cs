using Akka.Actor;

namespace FleetControl.Actors.Devices;

/// <summary>A device's dealings with the <see cref="CircuitActor"/>.</summary>
internal sealed class PermitDesk(string? circuit, Switchboard switchboard, IActorRef device)
{
    /// <summary>Asking again is harmless, and mends a request that a restarted gate has forgotten.</summary>
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(10);

    private int _ticket;
    private DateTimeOffset? _askedAt;
    private bool _isInUse;

    public bool IsValid(PowerPermit permit) => _askedAt is not null && !_isInUse && permit.Ticket == _ticket;

    public void Want(bool isWanted, DateTimeOffset now)
    {
        if (isWanted && !_isInUse && !(now - _askedAt < AskAgainAfter))
        {
            _askedAt = now;
            switchboard.Circuits.Tell(new AskPermit(circuit!, _ticket), device);
        }
        else if (!isWanted && !_isInUse)
        {
            Return(mayHaveSent: false);
        }
    }

    public void Sending(Request request) => _isInUse = _askedAt is not null && DeviceState.IsPowerOn(request);

    public void Replied()
    {
        if (_isInUse)
        {
            Return(mayHaveSent: true);
        }
    }

    private void Return(bool mayHaveSent)
    {
        if (_askedAt is not null)
        {
            (_askedAt, _isInUse, _ticket) = (null, false, _ticket + 1);
            switchboard.Circuits.Tell(new ReturnPermit(mayHaveSent), device);
        }
    }
}
