using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Christie;

/// <summary>Christie's serial API, which is the same on the serial port and on the network.</summary>
internal sealed partial class ChristieProtocol : IProtocol
{
    public const string FamilyName = "christie";

    /// <summary>The projector types that a profile fits, as <c>(PNG?)</c> gives them.</summary>
    public const string TypesOption = "ping-types";

    /// <summary>The query to try if the projector does not have the first.</summary>
    public const string ElseOption = "else";

    public const string AlarmsPart = "alarms";
    public const string SignalPart = "signal";
    public const string ListPart = "list";

    private const string PartOption = "part";
    private const string FactoryDefaults = "DEF";
    private const int Port = 3002;

    private static readonly string[] Parts = [AlarmsPart, SignalPart, ListPart];

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [TypesOption];

    public ImmutableArray<string> ParameterOptions { get; } = [PartOption, ElseOption];

    public IPortProbe PortProbe { get; } = new ChristieProbe();

    public IQueryProbe QueryProbe { get; } = new ChristieProbe();

    /// <summary>What is wanted of an answer that has several frames. Null for an answer of one.</summary>
    public static string? PartOf(Parameter parameter) => parameter.Coding.Options.GetValueOrDefault(PartOption);

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile) =>
        [
            .. TextCoding.FindFaults(profile),
            .. profile.Commands.Concat(profile.Parameters.SelectMany(ListOtherQueries)).SelectMany(FindCommandFaults),
            .. profile.Parameters.SelectMany(FindParameterFaults),
        ];

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new ChristieSession(channel, firstDevice);

    private static IEnumerable<string> ListOtherQueries(Parameter parameter) =>
        parameter.Coding.Options.TryGetValue(ElseOption, out var query) ? [query] : [];

    private static IEnumerable<string> FindCommandFaults(string command)
    {
        if (!CommandPattern().IsMatch(command))
        {
            yield return $"{Wording.Quote(command)} is not a Christie command. "
                + "Write it without brackets or a prefix, as \"SHU {}\" or \"SST+TEMP?2\".";
        }
        else if (command.StartsWith(FactoryDefaults, StringComparison.OrdinalIgnoreCase))
        {
            yield return $"{Wording.Quote(command)} is a factory reset, which no profile may hold. Take it out.";
        }
    }

    private static IEnumerable<string> FindParameterFaults(Parameter parameter)
    {
        foreach (var query in ListOtherQueries(parameter).Append(parameter.Read?.Text).OfType<string>())
        {
            if (!QueryPattern().IsMatch(query))
            {
                yield return $"{Wording.Quote(query)} is not a query. Put ? behind its code, as in \"SHU?\".";
            }
        }

        foreach (var code in parameter.Coding.Codes.Values.Where(code => code.AsSpan().ContainsAny('(', ')')))
        {
            yield return $"{Wording.Quote(code)} holds a bracket, which would end the command. Take it out.";
        }

        if (PartOf(parameter) is { } part && !Parts.Contains(part))
        {
            yield return $"part cannot be {Wording.Quote(part)}. Choose {Wording.OneOf(Parts)}.";
        }
    }

    [GeneratedRegex($"^{ChristieText.CodePattern}(?:[ ?{{0-9][^()]*)?$")]
    private static partial Regex CommandPattern();

    [GeneratedRegex($@"^{ChristieText.CodePattern} ?\?")]
    private static partial Regex QueryPattern();
}
