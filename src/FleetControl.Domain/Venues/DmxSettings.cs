using System.Net;

namespace FleetControl.Domain.Venues;

/// <summary>The one universe that is listened for, and where.</summary>
internal sealed record DmxInput(DmxProtocol Protocol, IPEndPoint Listen, int Universe);

/// <summary>How a lighting desk is heard, and what its channels do.</summary>
internal sealed record DmxSettings(DmxInput Input, AllowedSenders Allow, ImmutableArray<DmxCue> Cues)
{
    /// <summary>Its name in the console and the log.</summary>
    public const string Connection = "Lighting desk";

    public const int ChannelCount = 512;

    public const int MaxCues = 512;
}
