using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Keeps resets out of a Panasonic profile, and commands out of what is polled.</summary>
internal static partial class PanasonicProfileRules
{
    public static IEnumerable<string> FindFaults(Profile profile)
    {
        (string Name, string? Fault)[] findings =
        [
            .. profile.Settings.Select(setting => (setting.Name, FindWipe(SettingWrites.List(setting)))),
            .. profile.Parameters.Select(parameter => (parameter.Name, FindQueryFault(parameter))),
            .. profile.Actions.Select(action => (action.Name, FindWipe([action.Command.Text]))),
        ];
        return findings.Where(found => found.Fault is not null).Select(found => $"{found.Name}: {found.Fault}");
    }

    /// <summary>Only the key is quoted: the factory reset carries the projector's security password.</summary>
    private static string? FindWipe(IEnumerable<string> commands) =>
        commands.Select(command => Wipe().Match(command)).FirstOrDefault(match => match.Success) is { } wipe
            ? $"{Wording.Quote(wipe.Value)} resets or erases something, so no profile may send it. Remove the entry."
            : null;

    private static string? FindQueryFault(Parameter parameter)
    {
        var options = parameter.Coding.Options;
        var others = options.GetValueOrDefault(PanasonicSession.ElseOption)?.Split(' ') ?? [];
        string?[] own = [parameter.Read?.Text, options.GetValueOrDefault(PanasonicSession.PhaseOption)];
        string[] queries = [.. own.OfType<string>(), .. others];
        if (FindWipe(queries) is { } wipe)
        {
            return wipe;
        }

        if (others.FirstOrDefault(query => !query.StartsWith('Q')) is { } other)
        {
            return $"{Wording.Quote(other)} is no query. After 'else', write queries such as Q$L.";
        }

        return queries.FirstOrDefault(Control().IsMatch) is { } control
            ? $"{Wording.Quote(control)} changes the projector, so it cannot be a query. Write one such as QSH."
            : null;
    }

    /// <summary>In the PT-RQ35K's command list: initialize all user data.</summary>
    [GeneratedRegex("VXX:RSTS1", RegexOptions.IgnoreCase)]
    private static partial Regex Wipe();

    /// <summary>Power, input, and the operation and picture commands. A few queries do not begin with Q.</summary>
    [GeneratedRegex("^(?:PON|POF|IIS|O|V)", RegexOptions.IgnoreCase)]
    private static partial Regex Control();
}
