using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.AnalogWay;

internal sealed partial class AnalogWayProtocol : IProtocol
{
    /// <summary>The device type numbers that the model answers to <c>?</c> with.</summary>
    public const string TypesOption = "types";

    /// <summary>What a reply begins with, which is seldom the command's letters. One for each word of the query.</summary>
    public const string LabelOption = "label";

    /// <summary>A reading that is worked out from several queries: each divides the one before.</summary>
    public const string MultiplyOption = "multiply";

    /// <summary>On a setting whose write has a reply of another label than its query has.</summary>
    public const string SetLabelOption = "set-label";

    /// <summary>On the input: the write only preselects, and a take must follow.</summary>
    public const string TakeOption = "take";

    /// <summary>Factory defaults, the erase of memories in both dialects, the LAN reset, and the frame store's erase mode.</summary>
    private static readonly string[] Destructive = ["Y", "ye", "yc", "nr", "fM"];

    public string Name => "analogway";

    public ImmutableArray<string> ModelOptions { get; } = [TypesOption];

    public ImmutableArray<string> ParameterOptions { get; } = [LabelOption, MultiplyOption, SetLabelOption, TakeOption];

    public ImmutableArray<string> ActionOptions { get; } = [LabelOption];

    public ImmutableArray<(string Scheme, int? Port)> Schemes(Profile profile) => [("tcp", 10500)];

    public static string LettersOf(string command) => command.TrimStart("0123456789{}".ToCharArray());

    public IEnumerable<string> Faults(Profile profile)
    {
        if (!profile.Options.ContainsKey(TypesOption))
        {
            yield return "'types' is missing. Give the numbers that the model answers to '?' with, as in 'types: 32 33'.";
        }

        var writes = profile
            .Settings.Select(setting => (setting.Name, setting.Write!.Text, setting.Coding.Options))
            .Concat(profile.Actions.Select(action => (action.Name, action.Command.Text, action.Options)));
        foreach (var (name, text, options) in writes)
        {
            if (MayDestroy(LettersOf(text)))
            {
                yield return $"{name}: {Wording.Quote(text)} erases or resets some Analog Way models, so no profile may send it. Check its capitals, or remove the entry.";
            }
            else if (!Write().IsMatch(text) || !options.ContainsKey(LabelOption))
            {
                yield return $"{name}: write the value first and then one or two letters, as in \"{{}}B\", and give the reply's 'label'.";
            }
        }

        foreach (var parameter in profile.Parameters)
        {
            var labels = parameter.Coding.Options.GetValueOrDefault(LabelOption)?.Split(' ').Length;
            if (parameter.Read is { Text: var query } && (!Query().IsMatch(query) || labels != query.Split(' ').Length))
            {
                yield return $"{parameter.Name}: a query is one or two letters with no digit, which would make it a write, and needs its reply's 'label'.";
            }

            if (
                parameter.Coding.Codes.Values.Any(code => !code.All(char.IsAsciiDigit))
                || (parameter.Values as WholeNumbers)?.Min + parameter.Coding.Offset < 0
                || parameter.Coding.HasPlus
            )
            {
                yield return $"{parameter.Name}: every code must be digits only, since any other character is a command.";
            }
        }
    }

    public Session Begin(ILinkChannel wire, DeviceSpec first) => new AnalogWaySession(wire, first.Profile);

    /// <summary>Nothing ends a command: a unit acts on the <c>1Y</c> of <c>1YS</c>, and completes <c>1y</c> with whatever is sent next.</summary>
    private static bool MayDestroy(string letters) =>
        letters.Length > 0
        && Destructive.Any(code =>
            letters.StartsWith(code, StringComparison.Ordinal) || code.StartsWith(letters, StringComparison.Ordinal)
        );

    [GeneratedRegex(@"^(\{\}|[0-9]{1,5})[A-Za-z]{1,2}\z")]
    private static partial Regex Write();

    [GeneratedRegex(@"^[A-Za-z?]{1,2}( [A-Za-z]{1,2})*\z")]
    private static partial Regex Query();
}
