using FleetControl.Application;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.ShowControl.Udp;

namespace FleetControl.ShowControl.Dmx;

/// <summary>Keeps a <see cref="DmxReceiver"/> where the venue's files say.</summary>
internal sealed class DmxListener(Func<DmxInput, DmxReceiver> open) : ICueListener, IDisposable
{
    private readonly MovableListener<DmxInput> _listener = new(open);

    public Problem? Configure(Venue next)
    {
        var wanted = next.Dmx?.Input;
        if (_listener.TryMoveTo(wanted) is not { } failure)
        {
            return null;
        }

        return new Problem(
            new SourceLocation("venue.yaml"),
            $"The lighting desk cannot be listened for at {wanted?.Listen}: {failure.Message}. "
                + "Choose an address of this machine, and close any program that keeps the port to itself."
        );
    }

    public void Dispose() => _listener.Dispose();
}
