using System.Buffers.Binary;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>Sends the magic packet that wakes a device whose network sleeps.</summary>
internal static class WakeOnLan
{
    private const int PreambleLength = 6;
    private const int MacRepeats = 16;

    public static byte[] BuildPacket(PhysicalAddress mac) =>
        [
            .. Enumerable.Repeat(byte.MaxValue, PreambleLength),
            .. Enumerable.Repeat(mac.GetAddressBytes(), MacRepeats).SelectMany(bytes => bytes),
        ];

    /// <exception cref="LinkException">The packet could not be sent.</exception>
    public static async Task SendAsync(WakeAddress wake, string host)
    {
        try
        {
            var target = wake.Via ?? await FindTargetAsync(host);
            using var socket = new UdpClient(AddressFamily.InterNetwork) { EnableBroadcast = true };
            await socket.SendAsync(BuildPacket(wake.Mac), target);
        }
        catch (Exception failure) when (failure is SocketException or NetworkInformationException)
        {
            throw new LinkException(FailureKind.Unreachable, $"Wake-on-LAN could not be sent ({failure.Message})");
        }
    }

    /// <summary>A sleeping device answers no ARP, so on one of this machine's own networks all get the packet.</summary>
    public static IPAddress ChooseTarget(IPAddress device, IEnumerable<IPNetwork> ownNetworks)
    {
        if (IPAddress.IsLoopback(device))
        {
            return device;
        }

        var narrowestFirst = ownNetworks.OrderByDescending(network => network.PrefixLength);
        return narrowestFirst
            .Where(network => network.Contains(device))
            .Select(GetBroadcastAddress)
            .FirstOrDefault(device);
    }

    private static async Task<IPEndPoint> FindTargetAsync(string host)
    {
        var addresses = await Dns.GetHostAddressesAsync(host, AddressFamily.InterNetwork);
        if (addresses is not [var device, ..])
        {
            throw new SocketException((int)SocketError.HostNotFound);
        }

        return new IPEndPoint(ChooseTarget(device, ListOwnNetworks()), WakeAddress.DefaultPort);
    }

    private static IEnumerable<IPNetwork> ListOwnNetworks() =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses)
            .Where(own => own.Address.AddressFamily == AddressFamily.InterNetwork)
            .Select(own => new IPNetwork(own.Address, own.PrefixLength));

    private static IPAddress GetBroadcastAddress(IPNetwork network)
    {
        var bytes = network.BaseAddress.GetAddressBytes();
        var hostBits = (uint)((ulong)uint.MaxValue >> network.PrefixLength);
        BinaryPrimitives.WriteUInt32BigEndian(bytes, BinaryPrimitives.ReadUInt32BigEndian(bytes) | hostBits);
        return new IPAddress(bytes);
    }
}
