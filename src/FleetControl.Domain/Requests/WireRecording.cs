namespace FleetControl.Domain.Requests;

/// <summary>The bytes of one exchange.</summary>
/// <param name="Greeting">What the device said first on this connection, however long ago that was.</param>
/// <param name="Turns">Of a command that was sent more than once, only the last.</param>
/// <param name="IsCutShort">More arrived than is kept.</param>
internal sealed record WireRecording(string Greeting, ImmutableArray<WireTurn> Turns, bool IsCutShort = false)
{
    public static WireRecording Empty { get; } = new("", []);
}
