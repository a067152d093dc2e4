using FleetControl.Actors.Clustering;
using FleetControl.Domain;
using FleetControl.Storage;

namespace FleetControl.Actors.Devices;

/// <summary>The services that the supervisors hand down to every <see cref="DeviceActor"/>.</summary>
internal sealed record DeviceServices(
    VenueSource Venue,
    ActorAddresses Addresses,
    SteadyClock Clock,
    DeviceHistory History,
    Lease Lease
);
