using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Sony;

/// <summary>Sony's ADCP, on the projector's own port or on a serial line. No Sony manual confirms any of it.</summary>
internal sealed partial class AdcpProtocol : IProtocol
{
    public const string FamilyName = "sony-adcp";
    public const int Port = 53595;
    public const string LineEnd = "\r\n";

    /// <summary>The one profile that fits every Sony projector.</summary>
    public const string Model = "sony-adcp";

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } =
    [AdcpValues.PartOption, AdcpSession.WarningsOption, NoValue.Option];

    public SerialParity Parity => SerialParity.Even;

    public IGreetingProbe GreetingProbe { get; } = new AdcpProbe();

    public IQueryProbe QueryProbe { get; } = new AdcpSerialProbe();

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile)
    {
        foreach (var fault in TextCoding.FindFaults(profile))
        {
            yield return fault;
        }

        foreach (var query in profile.Parameters.SelectMany(ListQueries))
        {
            if (!QueryPattern().IsMatch(query))
            {
                yield return $"{Wording.Quote(query)} is not an ADCP query. Write it as \"input ?\", with the space.";
            }
        }

        var commands = profile.Commands.Concat(profile.Settings.SelectMany(ListCommandsOfChoices));
        if (commands.FirstOrDefault(ResetPattern().IsMatch) is { } reset)
        {
            yield return $"{Wording.Quote(reset)} looks like a reset or an erase. Take it out of the profile.";
        }
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) => new AdcpSession(channel, firstDevice);

    private static IEnumerable<string> ListQueries(Parameter parameter)
    {
        string?[] queries =
        [
            parameter.Read?.Text,
            parameter.Coding.Options.GetValueOrDefault(AdcpSession.WarningsOption),
        ];
        return queries.OfType<string>();
    }

    private static IEnumerable<string> ListCommandsOfChoices(Parameter setting) =>
        setting.Coding.Codes.Values.Select(code =>
            setting.Write!.Text.Replace(WireCommand.Placeholder, code, StringComparison.Ordinal)
        );

    [GeneratedRegex(@"^[a-z0-9_]+ \?")]
    private static partial Regex QueryPattern();

    /// <summary>A "preset" is none.</summary>
    [GeneratedRegex("lampreset|(?<!p)reset|factory|erase", RegexOptions.IgnoreCase)]
    private static partial Regex ResetPattern();
}
