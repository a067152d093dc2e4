using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>Analog Way scalers and switchers. One or two letters are a query; digits in front make a write.</summary>
internal sealed partial class AnalogWayProtocol : IProtocol
{
    public const string FamilyName = "analogway";
    public const string DeviceTypeQuery = "?";

    /// <summary>The device type numbers that the model answers to <c>?</c> with.</summary>
    public const string TypesOption = "types";

    /// <summary>What a reply begins with, seldom the command's letters. One for each word of the query.</summary>
    public const string LabelOption = "label";

    /// <summary>On a reading of several queries: the factor on the first answer, which the others divide.</summary>
    public const string MultiplyOption = "multiply";

    /// <summary>On a setting whose write has a reply of another label than its query has.</summary>
    public const string SetLabelOption = "set-label";

    /// <summary>On the input: the write only preselects, and a take must follow.</summary>
    public const string TakeOption = "take";

    private const int Port = 10500;

    /// <summary>
    /// Factory defaults, the erase of memories in both dialects, the LAN reset, and the frame store's erase mode.
    /// </summary>
    private static readonly string[] DestructiveCommands = ["Y", "ye", "yc", "nr", "fM"];

    private static readonly char[] ValueCharacters = [.. "0123456789{}"];

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [TypesOption];

    public ImmutableArray<string> ParameterOptions { get; } =
    [LabelOption, MultiplyOption, SetLabelOption, TakeOption, NoValue.Option];

    public ImmutableArray<string> ActionOptions { get; } = [LabelOption];

    public IQueryProbe QueryProbe { get; } = new AnalogWayProbe();

    /// <summary>The letters of a write without its value, which are the query for the same thing.</summary>
    public static string ToQuery(string write) => write.TrimStart(ValueCharacters);

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile)
    {
        if (!profile.Options.ContainsKey(TypesOption))
        {
            yield return "'types' is missing. "
                + "Give the numbers that the model answers to '?' with, as in 'types: 32 33'.";
        }

        foreach (var setting in profile.Settings)
        {
            if (FindWriteFault(setting.Write!.Text, setting.Coding.Options) is { } fault)
            {
                yield return $"{setting.Name}: {fault}";
            }
        }

        foreach (var action in profile.Actions)
        {
            if (FindWriteFault(action.Command.Text, action.Options) is { } fault)
            {
                yield return $"{action.Name}: {fault}";
            }
        }

        foreach (var parameter in profile.Parameters)
        {
            if (parameter.Read is { } query && !IsValidQuery(query.Text, parameter.Coding.Options))
            {
                yield return $"{parameter.Name}: a query is one or two letters with no digit, "
                    + "which would make it a write, and needs its reply's 'label'.";
            }

            if (!HasOnlyDigitCodes(parameter))
            {
                yield return $"{parameter.Name}: every code must be digits only, "
                    + "since any other character is a command.";
            }
        }
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new AnalogWaySession(channel, firstDevice.Profile);

    private static string? FindWriteFault(string write, ImmutableDictionary<string, string> options)
    {
        if (MayBeDestructive(ToQuery(write)))
        {
            return $"{Wording.Quote(write)} erases or resets some Analog Way models, so no profile may send it. "
                + "Check its capitals, or remove the entry.";
        }

        if (!WritePattern().IsMatch(write) || !options.ContainsKey(LabelOption))
        {
            return "write the value first and then one or two letters, as in \"{}B\", and give the reply's 'label'.";
        }

        return null;
    }

    /// <summary>
    /// Nothing ends a command: a unit acts on the <c>1Y</c> of <c>1YS</c>, and completes <c>1y</c> with whatever is
    /// sent next.
    /// </summary>
    private static bool MayBeDestructive(string letters)
    {
        if (letters.Length == 0)
        {
            return false;
        }

        return DestructiveCommands.Any(command =>
            letters.StartsWith(command, StringComparison.Ordinal)
            || command.StartsWith(letters, StringComparison.Ordinal)
        );
    }

    private static bool IsValidQuery(string query, ImmutableDictionary<string, string> options)
    {
        if (!QueryPattern().IsMatch(query) || !options.TryGetValue(LabelOption, out var labels))
        {
            return false;
        }

        return labels.Split(' ').Length == query.Split(' ').Length;
    }

    private static bool HasOnlyDigitCodes(Parameter parameter)
    {
        var coding = parameter.Coding;
        var canBeNegative = parameter.Values is WholeNumbers range && range.Min + coding.Offset < 0;
        if (canBeNegative || coding.HasPlus)
        {
            return false;
        }

        return coding.Codes.Values.All(code => code.All(char.IsAsciiDigit));
    }

    [GeneratedRegex(@"^(\{\}|[0-9]{1,5})[A-Za-z]{1,2}\z")]
    private static partial Regex WritePattern();

    [GeneratedRegex(@"^[A-Za-z?]{1,2}( [A-Za-z]{1,2})*\z")]
    private static partial Regex QueryPattern();
}
