using System.Net;

namespace FleetControl.Domain.Venues;

internal sealed record OscSettings(IPEndPoint Listen, ImmutableArray<IPNetwork> Allow);
