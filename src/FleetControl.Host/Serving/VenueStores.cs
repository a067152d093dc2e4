using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Storage;

namespace FleetControl.Host.Serving;

/// <summary>The venue that a server starts on, and the stores that it needs before there is a host.</summary>
internal sealed record VenueStores(VenueSource Venue, DeviceRegistryStore Registry, LastGoodVenue LastGood)
{
    /// <exception cref="InputException">The files are bad, and the database has no last good venue.</exception>
    public static async Task<VenueStores> OpenAsync(ServerOptions options, VenueAtStart files, Database database)
    {
        var lastGood = new LastGoodVenue(options.VenueFolder, new VenueArchive(database, options.Clock));
        var venue = files.Venue ?? await lastGood.RestoreAsync() ?? throw new InputException(files.Problems);
        if (files.Venue is null)
        {
            SerialPortOwnership.EnsureUnambiguous(venue.Fleet, options.Node);
        }

        var registry = new DeviceRegistryStore(database, options.Clock);
        var fleet = await registry.RegisterAsync(venue.Fleet);
        return new VenueStores(new VenueSource(options.VenueFolder, venue with { Fleet = fleet }), registry, lastGood);
    }
}
