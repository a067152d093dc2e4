using System.Net;
using System.Net.Sockets;

namespace FleetControl.Links;

/// <summary>Remembers the addresses of one line's host name, so that no command waits for a needless look-up.</summary>
internal sealed class HostAddresses(string name, NameResolver resolver, TimeProvider clock)
{
    /// <summary>Each address that does not answer costs a time-out.</summary>
    private const int MaxAddresses = 4;

    /// <summary>Long enough for a second name server to answer after the first has stayed silent.</summary>
    public static readonly TimeSpan LookUpTimeout = TimeSpan.FromSeconds(15);

    /// <summary>An address that still answers may have gone to another device, so it is checked now and then.</summary>
    public static readonly TimeSpan RefreshInterval = TimeSpan.FromMinutes(5);

    private IPAddress[] _known = [];
    private Task<NameLookUp>? _pending;
    private long _askedAt;

    /// <summary>Never waits. Empty if the name must be looked up first.</summary>
    public IPAddress[] Recall()
    {
        if (_pending is { IsCompletedSuccessfully: true, Result: var lookUp })
        {
            _pending = null;
            if (lookUp.Error == SocketError.Success)
            {
                _known = Choose(lookUp);
            }
        }

        if (_known.Length > 0 && clock.GetElapsedTime(_askedAt) >= RefreshInterval)
        {
            Refresh();
        }

        return _known;
    }

    /// <summary>Starts a look-up that nobody waits for. The known addresses serve until it has found others.</summary>
    public void Refresh()
    {
        _askedAt = clock.GetTimestamp();
        _pending = resolver.ResolveAsync(name);
    }

    /// <summary>Forgets the known addresses and waits for new ones. An answer that comes too late is kept.</summary>
    /// <exception cref="IOException">The name was not found in time.</exception>
    public async Task<IPAddress[]> LookUpAsync()
    {
        _known = [];
        Refresh();
        NameLookUp lookUp;
        try
        {
            lookUp = await _pending!.WaitAsync(LookUpTimeout, clock);
        }
        catch (TimeoutException)
        {
            throw new IOException(LinkReasons.LookUpFailed(name, SocketError.TimedOut));
        }

        _pending = null;
        if (lookUp.Error != SocketError.Success)
        {
            throw new IOException(LinkReasons.LookUpFailed(name, lookUp.Error));
        }

        _known = Choose(lookUp);
        return _known;
    }

    /// <summary>IPv4 goes first: many devices announce an IPv6 address on which their control port is closed.</summary>
    private static IPAddress[] Choose(NameLookUp lookUp) =>
        [.. lookUp.Addresses.OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork).Take(MaxAddresses)];
}
