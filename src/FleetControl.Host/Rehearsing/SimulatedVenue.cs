using System.Net;
using System.Net.Sockets;
using FleetControl.Domain;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Venues;
using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.PjLink;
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
    public Simulation Simulation { get; } = new();

    public Fleet Fleet { get; } = fleet;

    /// <summary>The venue to serve.</summary>
    public string VenueFolder { get; private set; } = "";

    public static async Task<SimulatedVenue> SetAsync(
        Venue venue,
        string folder,
        RehearsalCopy copy,
        SimulationOptions options
    )
    {
        var stage = new SimulatedVenue(venue.Fleet) { VenueFolder = folder };
        var needsCopy = venue.Fleet.Devices.Any(device => LoopbackEndpoint(device.Link) is null);

        // No real password is written into the copy.
        var devices = venue
            .Fleet.Devices.Select(device =>
                needsCopy && device.Password is not null ? device with { Password = new Secret("rehearsal") } : device
            )
            .ToList();
        try
        {
            if (needsCopy)
            {
                copy.Begin();
                stage.VenueFolder = copy.Folder;
            }

            var links = devices
                .GroupBy(device => device.Link)
                .ToDictionary(line => line.Key, line => stage.Add([.. line], options));
            if (needsCopy)
            {
                DeviceListWriter.Write(
                    Path.Combine(copy.Folder, VenueFiles.Devices[0]),
                    [.. devices.Select(device => device with { Link = links[device.Link] })]
                );
            }

            return stage;
        }
        catch
        {
            await stage.DisposeAsync();
            throw;
        }
    }

    public ValueTask DisposeAsync() => Simulation.DisposeAsync();

    private static IPEndPoint? LoopbackEndpoint(LinkAddress link) =>
        link is LinkAddress.Network network && Loopback.IsLoopback(network.Host)
            ? new IPEndPoint(
                IPAddress.TryParse(network.Host, out var address) ? address : IPAddress.Loopback,
                network.Port
            )
            : null;

    private static SimulatedDevice StandIn(DeviceSpec device, SimulationOptions options) =>
        SimulatedModels.Create(
            device.Id,
            device.Profile.Lineage.FirstOrDefault(SimulatedModels.Names.Contains)
                ?? throw new InputException(
                    $"{device.Id} cannot be simulated: {device.Profile.Model} does not extend a built-in model."
                ),
            device.Address,
            options,
            device.Link is LinkAddress.Network network && (network.Scheme != "tcp" || device.Password is not null)
                ? new LanAccess(
                    device.User ?? NtControlSession.UsualUser,
                    device.Password?.GetPlainText(),
                    network.Has(PjLinkSession.Sha256Option)
                )
                : null
        );

    private LinkAddress Add(List<DeviceSpec> line, SimulationOptions options)
    {
        var (link, devices) = (line[0].Link, line.ConvertAll(device => StandIn(device, options)));
        if (link is LinkAddress.Serial serial && !OperatingSystem.IsWindows())
        {
            var path = Path.GetFullPath(Path.Combine(VenueFolder, $"tty{Simulation.Lines.Count}"));
            File.Delete(path);
            Simulation.Add(SimulatedLine.OnPseudoTerminal(devices, options, path));
            return serial with { Port = path };
        }

        try
        {
            var simulated = SimulatedLine.OnTcp(devices, options, LoopbackEndpoint(link));
            Simulation.Add(simulated);
            var address = new Uri(simulated.Link);
            return (link as LinkAddress.Network ?? new LinkAddress.Network("tcp", "", 0)) with
            {
                Host = address.DnsSafeHost,
                Port = address.Port,
            };
        }
        catch (SocketException failure)
        {
            throw new InputException(
                $"{line[0].Id} cannot be simulated at {link.Line}: {failure.Message}. Stop the program that uses this port, or change the link."
            );
        }
    }
}
