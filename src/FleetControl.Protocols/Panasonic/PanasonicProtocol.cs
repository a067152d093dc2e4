using System.Globalization;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Panasonic;

internal sealed class PanasonicProtocol : IProtocol
{
    public const string FrameOption = "frame";
    public const string Addressed = "addressed";

    private static readonly ImmutableArray<string> UnitAddresses =
    [
        .. Enumerable.Range(1, 64).Select(id => id.ToString("00", CultureInfo.InvariantCulture)),
    ];

    public string Name => "panasonic";

    public ImmutableArray<string> ModelOptions { get; } = [FrameOption, NtControlSession.Scheme];

    public ImmutableArray<string> ParameterOptions { get; } =
    [PanasonicReplies.ReplyOption, PanasonicReplies.UnknownOption, PanasonicSession.PhaseOption];

    public ImmutableArray<(string Scheme, int? Port)> Schemes(Profile profile) =>
        profile.Options.GetValueOrDefault(NtControlSession.Scheme) == "true"
            ? [(NtControlSession.Scheme, NtControlSession.Port), ("tcp", null)]
            : [("tcp", null)];

    public ImmutableArray<string> Addresses(Profile profile) =>
        profile.Options.GetValueOrDefault(FrameOption) == Addressed ? UnitAddresses : [];

    public IEnumerable<string> Faults(Profile profile) =>
        profile.Options.GetValueOrDefault(FrameOption) is Addressed or "plain"
            ? TextCoding.Faults(profile)
            : ["Say 'frame: addressed' if commands begin with ADZZ; and 'frame: plain' if they do not."];

    /// <summary>The gap is printed for serial lines only, and the vendor's own tool keeps none on the LAN.</summary>
    public TimeSpan Gap(DeviceSpec device) => IsOnLan(device) ? TimeSpan.Zero : device.Profile.Timing.Gap;

    public Session Begin(ILinkChannel wire, DeviceSpec first) =>
        IsOnLan(first) ? new NtControlSession(wire, first) : new PanasonicSerialSession(wire);

    private static bool IsOnLan(DeviceSpec device) =>
        device.Link is LinkAddress.Network { Scheme: NtControlSession.Scheme };
}
