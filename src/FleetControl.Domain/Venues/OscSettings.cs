using System.Net;

namespace FleetControl.Domain.Venues;

/// <summary>Where OSC messages are listened for, and the networks that may send them.</summary>
internal sealed record OscSettings(IPEndPoint Listen, ImmutableArray<IPNetwork> Allow);
