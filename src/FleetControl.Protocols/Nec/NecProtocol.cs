using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Nec;

/// <summary>NEC and Sharp NEC projectors: binary frames with a length and a checksum.</summary>
internal sealed class NecProtocol : IProtocol
{
    public const string FamilyName = "nec";

    private const int Port = 7142;

    private readonly NecProbe _probe = new();

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } =
    [NecQuery.DataOption, NecQuery.FallbackOption, NecQuery.FallbackDataOption, NoValue.Option];

    public IPortProbe PortProbe => _probe;

    public IQueryProbe QueryProbe => _probe;

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile) => NecProfileRules.FindFaults(profile);

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new NecSession(channel, firstDevice.Profile);
}
