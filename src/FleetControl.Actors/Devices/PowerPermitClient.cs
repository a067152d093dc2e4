using Akka.Actor;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Devices;

/// <summary>A device's dealings with the <see cref="CircuitActor"/>.</summary>
internal sealed class PowerPermitClient(string? circuit, ActorAddresses switchboard, IActorRef device)
{
    /// <summary>Asking again is harmless, and mends a request that a restarted gate has forgotten.</summary>
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(10);

    private int _ticket;
    private DateTimeOffset? _askedAt;
    private bool _isInUse;
    private IActorRef? _gate;

    public bool Takes(PowerPermit permit, IActorRef gate)
    {
        _gate = gate;
        return _askedAt is not null && !_isInUse && permit.Ticket == _ticket;
    }

    /// <summary>A permit ends with the gate that gave it, as the gate's successor knows nothing of it.</summary>
    public bool IsVoidedBy(IActorRef gone)
    {
        var isVoided = gone.Equals(_gate) && !_isInUse;
        _askedAt = isVoided ? null : _askedAt;
        return isVoided;
    }

    public void Want(bool isWanted, DateTimeOffset now)
    {
        if (isWanted && !_isInUse && !(now - _askedAt < AskAgainAfter))
        {
            _askedAt = now;
            switchboard.VenueSupervisor.Tell(new RequestPermit(circuit!, _ticket), device);
        }
        else if (!isWanted && !_isInUse)
        {
            Return(mayHaveSent: false);
        }
    }

    public void Sending(DeviceRequest request) => _isInUse = _askedAt is not null && DeviceState.IsPowerOn(request);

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
            switchboard.VenueSupervisor.Tell(new ReturnPermit(mayHaveSent), device);
        }
    }
}
