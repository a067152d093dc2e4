using Akka.Actor;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Devices;

/// <summary>Asks the <see cref="CircuitActor"/> for one device's permit to power on, and gives it back.</summary>
/// <remarks>
/// <code>
/// None       -- a permit is wanted: RequestPermit -----------> Requested
/// Requested  -- still wanted after a while: asks again ------> Requested
/// Requested  -- no longer wanted: ReturnPermit --------------> None
/// Requested  -- the circuit actor has stopped ---------------> None
/// Requested  -- the power-on is sent ------------------------> InUse
/// InUse      -- the exchange has ended: ReturnPermit --------> None
/// </code>
/// </remarks>
internal sealed class PowerPermitClient(string? circuit, ActorAddresses addresses, IActorRef device)
{
    /// <summary>Asking again is harmless, and mends a request that a restarted circuit actor has forgotten.</summary>
    private static readonly TimeSpan RequestAgainInterval = TimeSpan.FromSeconds(10);

    private PermitPhase _phase = PermitPhase.None;
    private int _ticket;
    private DateTimeOffset _requestedAt;
    private IActorRef? _circuitActor;

    /// <summary>Where the device stands with the circuit actor.</summary>
    private enum PermitPhase
    {
        /// <summary>It neither has a permit nor waits for one.</summary>
        None,

        /// <summary>It has asked. Whether the permit has come is kept in the <see cref="DeviceState"/>.</summary>
        Requested,

        /// <summary>The power-on is being sent.</summary>
        InUse,
    }

    /// <summary>Whether this permit answers the request that is open.</summary>
    public bool IsAwaited(PowerPermit permit) => _phase == PermitPhase.Requested && permit.Ticket == _ticket;

    /// <summary>A permit ends with the circuit actor that gave it, as its successor knows nothing of it.</summary>
    public bool IsVoidedByLossOf(IActorRef stopped) => _phase != PermitPhase.InUse && stopped.Equals(_circuitActor);

    public void OnPermitFrom(IActorRef circuitActor) => _circuitActor = circuitActor;

    /// <summary>Drops the permit without returning it, as there is nobody to return it to.</summary>
    public void Forget() => _phase = PermitPhase.None;

    /// <summary>Asks for a permit that is wanted, or returns one that is not.</summary>
    public void Update(bool isWanted, DateTimeOffset now)
    {
        switch (_phase)
        {
            case PermitPhase.None:
                if (isWanted)
                {
                    Request(now);
                }

                break;
            case PermitPhase.Requested:
                if (!isWanted)
                {
                    Return(mayHaveSent: false);
                }
                else if (now - _requestedAt >= RequestAgainInterval)
                {
                    Request(now);
                }

                break;
            case PermitPhase.InUse:
                // It is kept until the exchange has ended, wanted or not.
                break;
        }
    }

    public void OnSending(DeviceRequest request)
    {
        if (_phase == PermitPhase.Requested && DeviceState.IsPowerOn(request))
        {
            _phase = PermitPhase.InUse;
        }
    }

    public void OnReplied()
    {
        if (_phase == PermitPhase.InUse)
        {
            Return(mayHaveSent: true);
        }
    }

    private void Request(DateTimeOffset now)
    {
        _phase = PermitPhase.Requested;
        _requestedAt = now;
        addresses.VenueSupervisor.Tell(new RequestPermit(circuit!, _ticket), device);
    }

    private void Return(bool mayHaveSent)
    {
        _phase = PermitPhase.None;
        _ticket++;
        addresses.VenueSupervisor.Tell(new ReturnPermit(mayHaveSent), device);
    }
}
