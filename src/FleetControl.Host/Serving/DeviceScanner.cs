using System.Globalization;
using System.Net;
using FleetControl.Application.Editing;
using FleetControl.Domain.Errors;
using FleetControl.Host.Commands;
using FleetControl.Links;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host.Serving;

/// <summary>The console's scan: that of <c>fleetctl discover</c>, one at a time.</summary>
internal sealed class DeviceScanner : IDeviceScanner, IDisposable
{
    private const int MaxPorts = 8;

    private readonly SemaphoreSlim _oneAtATime = new(1);

    public async Task<List<FoundDevice>> ScanAsync(string range, string ports, CancellationToken cancellation)
    {
        var addresses = DiscoverCommand.ParseRange(range.Trim());
        var portNumbers = ParsePorts(ports);
        if (!await _oneAtATime.WaitAsync(TimeSpan.Zero, cancellation))
        {
            throw new ConflictException("Another scan is under way. Wait until it has ended.");
        }

        try
        {
            var profiles = ProfileCatalog.BuiltIn.Profiles.ToList();
            var rate = DiscoverCommand.DefaultRate;
            var devices = await Discovery.RunAsync(
                addresses,
                portNumbers,
                rate,
                profiles,
                TimeProvider.System,
                cancellation
            );
            return DiscoverCommand.ToRows(devices).ConvertAll(ToFoundDevice);
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    public void Dispose() => _oneAtATime.Dispose();

    /// <summary>The usual ports of a host are all one projector's. Any other is a device of its own.</summary>
    private static FoundDevice ToFoundDevice(DiscoveredRow row)
    {
        var link = new Uri(row.Link);
        var ports = DiscoverCommand.DefaultPorts.Contains(link.Port) ? DiscoverCommand.DefaultPorts : [link.Port];
        var name = string.IsNullOrWhiteSpace(row.Name) ? row.Id : row.Name;
        return new FoundDevice(name, row.Model, row.Link, row.NeedsPassword, row.Note)
        {
            Lines = [.. ports.Select(port => $"{link.Host}:{port}")],
        };
    }

    private static int[] ParsePorts(string text)
    {
        var words = text.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > MaxPorts)
        {
            throw new InputException($"Give at most {MaxPorts} ports.");
        }

        return words.Length == 0 ? DiscoverCommand.DefaultPorts : [.. words.Select(ParsePort).Distinct()];
    }

    private static int ParsePort(string word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out var port) && port is > 0 and <= IPEndPoint.MaxPort
            ? port
            : throw new InputException($"A port is a number from 1 to {IPEndPoint.MaxPort}.");
}
