using System.Net;
using System.Net.Sockets;
using FleetControl.Domain;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Venues;
using FleetControl.Protocols;
using FleetControl.Simulator;
using FleetControl.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Web.Access;

namespace FleetControl.Host.Rehearsing;

/// <summary>
/// Simulated devices for a whole venue. A link on loopback is served where it is. Any other is replaced, by a free
/// loopback port or a pseudo-terminal, in a copy of the venue: a rehearsal never touches the real network.
/// </summary>
internal sealed class SimulatedVenue(Fleet fleet) : IAsyncDisposable
{
    /// <summary>Digits alone, as some devices take no other password.</summary>
    private const string StandInPassword = "24681357";

    /// <summary>Links on loopback are replaced too.</summary>
    private bool _usesOnlyFreePorts;

    public SimulatedFleet Simulation { get; } = new();

    public Fleet Fleet { get; } = fleet;

    /// <summary>The venue to serve: the user's own folder, or its copy.</summary>
    public string VenueFolder { get; private set; } = "";

    /// <summary>Starts a simulated device for each of the venue's, and writes the copy if one is needed.</summary>
    public static async Task<SimulatedVenue> StartAsync(
        Venue venue,
        string folder,
        RehearsalCopy copy,
        SimulationOptions options
    )
    {
        var simulated = new SimulatedVenue(venue.Fleet) { VenueFolder = folder };
        var needsCopy = venue.Fleet.Devices.Any(LeavesMachine);
        try
        {
            if (needsCopy)
            {
                simulated.StartInCopy(copy, options);
            }
            else
            {
                simulated.StartLines(venue.Fleet.Devices, options);
            }

            return simulated;
        }
        catch
        {
            await simulated.DisposeAsync();
            throw;
        }
    }

    /// <summary>Simulates a venue that is being served, and so shares none of its links.</summary>
    public static async Task<SimulatedVenue> StartApartAsync(Venue venue, RehearsalCopy copy, SimulationOptions options)
    {
        var simulated = new SimulatedVenue(venue.Fleet) { _usesOnlyFreePorts = true };
        try
        {
            simulated.StartInCopy(copy, options);
            return simulated;
        }
        catch
        {
            await simulated.DisposeAsync();
            throw;
        }
    }

    public ValueTask DisposeAsync() => Simulation.DisposeAsync();

    /// <summary>The copy has no MAC addresses, so nothing real is woken.</summary>
    private static bool LeavesMachine(DeviceSpec device) =>
        FindLoopbackEndpoint(device.Link) is null
        || (device.Wake?.Via is { } via && !IPAddress.IsLoopback(via.Address));

    private static IPEndPoint? FindLoopbackEndpoint(LinkAddress link)
    {
        if (link is not LinkAddress.Network network || !Loopback.IsLoopback(network.Host))
        {
            return null;
        }

        var address = IPAddress.TryParse(network.Host, out var parsed) ? parsed : IPAddress.Loopback;
        return new IPEndPoint(address, network.Port);
    }

    private static DeviceSpec WithStandInPassword(DeviceSpec device) =>
        device.Password is null ? device : device with { Password = new Secret(StandInPassword) };

    private static SimulatedDevice CreateDevice(DeviceSpec device, SimulationOptions options)
    {
        var model = device.Profile.Lineage.FirstOrDefault(SimulatedModels.Names.Contains);
        if (model is null)
        {
            throw new InputException(
                $"{device.Id} cannot be simulated: {device.Profile.Model} does not extend a built-in model."
            );
        }

        LanAccess? lan = null;
        if (device.Link is LinkAddress.Network network)
        {
            var password = device.Password?.GetPlainText();
            lan = SimulatedModels.Get(model).GetLanAccess(network.Scheme, network.HasOption, device.User, password);
        }

        return SimulatedModels.Create(device.Id, model, device.Address, options, lan);
    }

    private void StartInCopy(RehearsalCopy copy, SimulationOptions options)
    {
        // No real password is written into the copy.
        var devices = Fleet.Devices.Select(WithStandInPassword).ToList();
        copy.Create();
        VenueFolder = copy.Folder;

        var simulatedLinks = StartLines(devices, options);
        var relinkedDevices = devices.Select(device => device with { Link = simulatedLinks[device.Link] });
        DeviceListWriter.Write(Path.Combine(copy.Folder, VenueFiles.DeviceListFileNames[0]), [.. relinkedDevices]);
    }

    /// <returns>For each link of the device list, the link at which it is simulated.</returns>
    private Dictionary<LinkAddress, LinkAddress> StartLines(IEnumerable<DeviceSpec> devices, SimulationOptions options)
    {
        var simulatedLinks = new Dictionary<LinkAddress, LinkAddress>();
        foreach (var line in devices.GroupBy(device => device.Link))
        {
            simulatedLinks[line.Key] = StartLine([.. line], options);
        }

        return simulatedLinks;
    }

    /// <returns>The link at which the line is simulated.</returns>
    private LinkAddress StartLine(List<DeviceSpec> line, SimulationOptions options)
    {
        var link = line[0].Link;
        var devices = line.ConvertAll(device => CreateDevice(device, options));
        if (link is LinkAddress.Serial serial && !OperatingSystem.IsWindows())
        {
            var path = Path.GetFullPath(Path.Combine(VenueFolder, $"tty{Simulation.Lines.Count}"));
            File.Delete(path);
            Simulation.Add(SimulatedLine.CreateOnPseudoTerminal(devices, options, path));
            return serial with { Port = path };
        }

        try
        {
            var endpoint = _usesOnlyFreePorts ? null : FindLoopbackEndpoint(link);
            var simulatedLine = SimulatedLine.CreateOnTcp(devices, options, endpoint);
            Simulation.Add(simulatedLine);
            var uri = new Uri(simulatedLine.Link);
            if (link is LinkAddress.Network network)
            {
                return network with { Host = uri.DnsSafeHost, Port = uri.Port };
            }

            // Windows has no pseudo-terminals, so there a serial port is simulated as a serial server.
            return new LinkAddress.Network(LinkSchemes.Tcp, uri.DnsSafeHost, uri.Port);
        }
        catch (SocketException failure)
        {
            throw new InputException(
                $"{line[0].Id} cannot be simulated at {link.Line}: {failure.Message}. "
                    + "Stop the program that uses this port, or change the link."
            );
        }
    }
}
