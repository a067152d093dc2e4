using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

internal enum Listening
{
    Routine,

    /// <summary>The other end closed a connection that had carried several exchanges, so it is not one that closes after each.</summary>
    UnexpectedHangUp,
}

/// <summary>A wire and the protocol that is spoken on it. Its owner starts one exchange at a time.</summary>
internal sealed class Line : IDisposable
{
    private readonly LinkChannel _wire;
    private readonly IProtocol _protocol;
    private readonly Session _session;

    public Line(DeviceSpec first, TimeProvider clock, ILinkLease warrant)
    {
        _wire = new LinkChannel(first.Link, clock, warrant);
        _protocol = Families.Of(first.Profile);
        _session = _protocol.Begin(_wire, first);
    }

    public bool IsOpen => _wire.IsOpen;

    public bool ReleasesWhenIdle => _session.ReleasesWhenIdle;

    public bool HasGap => _wire.Gap > TimeSpan.Zero;

    public TimeSpan GapLeft => _wire.GapLeft;

    /// <summary>Never throws: whatever happens on a wire is an outcome, not a crash.</summary>
    public async Task<DeviceReply> ExchangeAsync(
        DeviceSpec device,
        DeviceRequest request,
        Action<Direction, byte[]>? tap = null
    )
    {
        (_wire.Gap, _wire.Timeout, _wire.Tap) = (_protocol.Gap(device), device.Profile.Timing.Timeout, tap);
        try
        {
            return await _session.ExchangeAsync(device, request);
        }
        catch (LinkException failure)
        {
            _wire.Close();
            return new DeviceReply.Failed(failure.Kind, failure.Message);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            _wire.Close();
            return new DeviceReply.Failed(
                FailureKind.NoReply,
                $"the {_protocol.Name} driver failed ({fault.GetType().Name}: {fault.Message})"
            );
        }
        finally
        {
            _wire.Rest();
        }
    }

    /// <summary>Ends when the idle line may have something to say.</summary>
    public Task WaitUntilReadableAsync() => _session.ReleasesWhenIdle ? Task.CompletedTask : _wire.StirredAsync();

    public Listening Listen()
    {
        var wasLasting = _wire.IsOpen && _wire.SendsOnConnection > 2;
        _session.Overhear(_wire.Drain());
        var result = wasLasting && !_wire.IsOpen ? Listening.UnexpectedHangUp : Listening.Routine;
        if (_session.ReleasesWhenIdle)
        {
            _wire.Close();
        }

        return result;
    }

    public ImmutableDictionary<string, Value> TakeUnsolicited() => _session.TakeHeard();

    public void Dispose() => _wire.Dispose();
}
