using System.Net.Sockets;

namespace FleetControl.ShowControl.Udp;

/// <summary>Listens in one place at a time, and goes back there if it cannot listen in the next.</summary>
/// <param name="open">Starts to listen, until its result is disposed of.</param>
internal sealed class MovableListener<TPlace>(Func<TPlace, IDisposable> open) : IDisposable
    where TPlace : class
{
    private IDisposable? _listener;

    /// <summary>Null while it listens nowhere.</summary>
    public TPlace? Place { get; private set; }

    /// <param name="wanted">Null to listen nowhere.</param>
    /// <returns>Why it cannot.</returns>
    public SocketException? TryMoveTo(TPlace? wanted)
    {
        var previous = Place;
        if (Equals(wanted, previous))
        {
            return null;
        }

        if (TryListenAt(wanted) is not { } failure)
        {
            return null;
        }

        TryListenAt(previous);
        return failure;
    }

    public void Dispose() => Close();

    private void Close()
    {
        _listener?.Dispose();
        _listener = null;
        Place = null;
    }

    private SocketException? TryListenAt(TPlace? place)
    {
        // The new socket may need the old one's port.
        Close();
        if (place is null)
        {
            return null;
        }

        try
        {
            _listener = open(place);
        }
        catch (SocketException failure)
        {
            return failure;
        }

        Place = place;
        return null;
    }
}
