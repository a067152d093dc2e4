using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using FleetControl.Domain.Venues;
using FleetControl.ShowControl.Udp;

namespace FleetControl.ShowControl.Dmx;

/// <summary>The sockets on which one universe arrives: sent to this machine, or to sACN's multicast group.</summary>
internal sealed class DmxSockets : IDisposable
{
    private readonly DmxInput _input;
    private readonly UdpPort _port;
    private readonly HashSet<IPAddress> _joined = [];

    /// <summary>Except on Windows, a socket that is bound to one address of the machine gets no multicast.</summary>
    private readonly UdpPort? _groupPort;

    /// <exception cref="SocketException">The port is taken, or the address is not this machine's.</exception>
    public DmxSockets(DmxInput input, bool isShared)
    {
        _input = input;
        _port = new UdpPort(input.Listen, isShared);
        if (!HasGroup || IsOnEveryNetwork || OperatingSystem.IsWindows())
        {
            return;
        }

        try
        {
            _groupPort = new UdpPort(new IPEndPoint(Group, input.Listen.Port), isShared: true);
        }
        catch (SocketException)
        {
            _port.Dispose();
            throw;
        }
    }

    private bool HasGroup => _input.Protocol == DmxProtocol.Sacn;

    private bool IsOnEveryNetwork => _input.Listen.Address.Equals(IPAddress.Any);

    private IPAddress Group => SacnParser.GroupOf(_input.Universe);

    /// <param name="handle">May be called by two threads at once.</param>
    public void Listen(Func<Datagram, Task> handle)
    {
        _port.Listen(handle);
        _groupPort?.Listen(handle);
    }

    /// <summary>May be repeated, for a network that has come up since.</summary>
    /// <returns>False if there is a group, and it could be joined on no network.</returns>
    public bool TryJoinGroup()
    {
        if (!HasGroup)
        {
            return true;
        }

        var addresses = IsOnEveryNetwork ? ListOneAddressPerNetwork() : [_input.Listen.Address];
        var results = addresses.ConvertAll(TryJoinGroupOn);
        return results.Contains(true);
    }

    /// <summary>Art-Net answers to the port that everyone listens on, not to the one that the poll came from.</summary>
    /// <exception cref="SocketException">There is no way to the desk.</exception>
    public void AnswerPoll(IPAddress desk)
    {
        var destination = new IPEndPoint(desk, _input.Listen.Port);
        var ownAddress = IsOnEveryNetwork ? FindOwnAddressToward(destination) : _input.Listen.Address;
        _port.Socket.SendTo(ArtPollReply.Write(ownAddress, _input.Universe), destination);
    }

    public void Dispose()
    {
        _port.Dispose();
        _groupPort?.Dispose();
    }

    private static IPAddress FindOwnAddressToward(IPEndPoint destination)
    {
        // To connect a UDP socket only looks the route up.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(destination);
        return ((IPEndPoint)socket.LocalEndPoint!).Address;
    }

    private static List<IPAddress> ListOneAddressPerNetwork()
    {
        try
        {
            return [.. NetworkInterface.GetAllNetworkInterfaces().Select(FindAddress).OfType<IPAddress>()];
        }
        catch (NetworkInformationException)
        {
            // The system then chooses the network.
            return [IPAddress.Any];
        }
    }

    private static IPAddress? FindAddress(NetworkInterface adapter) =>
        adapter
            .GetIPProperties()
            .UnicastAddresses.Select(unicast => unicast.Address)
            .FirstOrDefault(address => address.AddressFamily == AddressFamily.InterNetwork);

    private bool TryJoinGroupOn(IPAddress ownAddress)
    {
        try
        {
            var socket = (_groupPort ?? _port).Socket;
            var membership = new MulticastOption(Group, ownAddress);
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
            _joined.Add(ownAddress);
            return true;
        }
        catch (SocketException)
        {
            // Each system has its own error for a group that is joined already.
            return _joined.Contains(ownAddress);
        }
    }
}
