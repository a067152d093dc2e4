using System.Globalization;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Panasonic projectors, on a serial line or on their own LAN port.</summary>
internal sealed class PanasonicProtocol : IProtocol
{
    public const string FamilyName = "panasonic";

    /// <summary>On a model: whether its serial frames carry an address.</summary>
    public const string FrameOption = "frame";

    public const string AddressedFrame = "addressed";
    public const string PlainFrame = "plain";

    /// <summary>The profile for a projector that has none of its own.</summary>
    public const string GeneralModel = "panasonic";

    private const int MaxUnitsOnChain = 64;

    /// <summary>01 to 64.</summary>
    public static ImmutableArray<string> UnitAddresses { get; } =
    [.. Enumerable.Range(1, MaxUnitsOnChain).Select(unit => unit.ToString("00", CultureInfo.InvariantCulture))];

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [FrameOption, NtControlSession.Scheme];

    public ImmutableArray<string> ParameterOptions { get; } =
    [PanasonicReplies.ReplyOption, NoValue.Option, PanasonicSession.PhaseOption, PanasonicSession.ElseOption];

    public IGreetingProbe GreetingProbe { get; } = new NtControlProbe();

    public IQueryProbe QueryProbe { get; } = new PanasonicSerialProbe();

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile)
    {
        var hasLanPort = profile.Options.GetValueOrDefault(NtControlSession.Scheme) == "true";
        if (hasLanPort)
        {
            return [(NtControlSession.Scheme, NtControlSession.Port), (LinkSchemes.Tcp, null)];
        }

        return [(LinkSchemes.Tcp, null)];
    }

    public ImmutableArray<string> AddressesOf(Profile profile) =>
        profile.Options.GetValueOrDefault(FrameOption) == AddressedFrame ? UnitAddresses : [];

    public bool HasBroadcast(Profile profile) => !AddressesOf(profile).IsEmpty;

    public IEnumerable<string> FindFaults(Profile profile)
    {
        if (profile.Options.GetValueOrDefault(FrameOption) is not (AddressedFrame or PlainFrame))
        {
            return ["Say 'frame: addressed' if commands begin with ADZZ; and 'frame: plain' if they do not."];
        }

        return TextCoding.FindFaults(profile).Concat(PanasonicProfileRules.FindFaults(profile));
    }

    /// <summary>The manuals ask for a gap on serial lines only, and the vendor's tool keeps none on the LAN.</summary>
    public TimeSpan GapOf(DeviceSpec device) => IsOnLan(device) ? TimeSpan.Zero : device.Profile.Timing.Gap;

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        IsOnLan(firstDevice) ? new NtControlSession(channel, firstDevice) : new PanasonicSerialSession(channel);

    private static bool IsOnLan(DeviceSpec device) =>
        device.Link is LinkAddress.Network { Scheme: NtControlSession.Scheme };
}
