using System.Net;

namespace FleetControl.Domain.Venues;

/// <summary>Where OSC messages are listened for, who may send them, and where answers go.</summary>
/// <param name="Answer">Empty for no answers.</param>
internal sealed record OscSettings(IPEndPoint Listen, AllowedSenders Allow, ImmutableArray<IPEndPoint> Answer)
{
    /// <summary>Its name in the console and the log.</summary>
    public const string Connection = "OSC";

    public const string AnswersConnection = "OSC answers";
}
