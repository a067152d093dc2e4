using System.Globalization;

namespace FleetControl.Protocols.Panasonic;

internal sealed class PanasonicProtocol : IProtocol
{
    public const string FrameOption = "frame";
    public const string Addressed = "addressed";

    private static readonly ImmutableArray<string> UnitAddresses = [.. Enumerable.Range(1, 64).Select(id => id.ToString("00", CultureInfo.InvariantCulture))];

    public string Name => "panasonic";

    public ImmutableArray<string> ModelOptions { get; } = [FrameOption];

    public ImmutableArray<string> ParameterOptions { get; } = [PanasonicReplies.ReplyOption, PanasonicReplies.UnknownOption, PanasonicSession.PhaseOption];

    public ImmutableArray<string> Addresses(Profile profile) => profile.Options.GetValueOrDefault(FrameOption) == Addressed ? UnitAddresses : [];

    public IEnumerable<string> Faults(Profile profile) => profile.Options.GetValueOrDefault(FrameOption) is Addressed or "plain"
        ? TextCoding.Faults(profile)
        : ["Say 'frame: addressed' if commands begin with ADZZ; and 'frame: plain' if they do not."];

    public Session Begin(IWire wire, DeviceSpec first) => new PanasonicSerialSession(wire);
}
