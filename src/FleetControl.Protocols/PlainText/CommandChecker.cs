using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PlainText;

/// <summary>Checks that each command a profile can send is one command, and wipes nothing.</summary>
internal sealed partial class CommandChecker(Profile profile, TextFraming framing)
{
    private const int MaxLength = 200;

    private readonly List<LinePattern> _forbidden =
    [
        .. profile
            .Lists[TextKeys.Never]
            .Select(row => framing.ToPattern(row.Text))
            .Where(pattern => !pattern.FitsAnything),
    ];

    public IEnumerable<KeyFault> FindFaults()
    {
        var ofSettings = profile.Settings.Select(setting =>
            Check(EntryPaths.Of(setting), "set", SettingWrites.List(setting))
        );
        var ofQueries = profile
            .Parameters.Where(parameter => parameter.Read is not null)
            .Select(parameter => Check(EntryPaths.Of(parameter), "query", [parameter.Read!.Text]));
        var ofActions = profile.Actions.Select(action => Check(EntryPaths.Of(action), "send", [action.Command.Text]));
        return ofSettings.Concat(ofQueries).Concat(ofActions).OfType<KeyFault>();
    }

    /// <returns>The fault of the first command that has one.</returns>
    private KeyFault? Check(ImmutableArray<string> path, string key, IEnumerable<string> commands)
    {
        foreach (var command in commands)
        {
            if (FindFault(entryName: path[^1], command) is { } fault)
            {
                return new KeyFault([.. path, key], $"The command {Wording.Quote(command)} {fault}");
            }
        }

        return null;
    }

    private string? FindFault(string entryName, string command)
    {
        if (command.Length is 0 or > MaxLength)
        {
            return $"must have 1 to {MaxLength} characters. Copy one command from the manual.";
        }

        if (!Ascii.IsValid(command))
        {
            return $"holds a character that is not ASCII. Retype it, and write other bytes as {ByteNames.Examples}.";
        }

        var bytes = ByteNames.Expand(command);
        if (HasCommandEnd(bytes))
        {
            return "holds the end of a command. Give one command, without its end: 'command-end' is added to each.";
        }

        // The start that is put before every command may be a part of the forbidden one.
        string[] lines = [framing.ToLineAsWritten(command), framing.ToEcho(command)];
        if (_forbidden.Exists(pattern => lines.Any(pattern.Fits)) || Wipe().IsMatch($"{entryName} {bytes}"))
        {
            return "erases or resets the device, and is never sent. Remove the entry.";
        }

        return null;
    }

    private bool HasCommandEnd(string bytes)
    {
        var ownEnd = framing.CommandEnd.TrimEnd('\r', '\n');
        return LineEnd().IsMatch(bytes) || (ownEnd.Length > 0 && bytes.Contains(ownEnd, StringComparison.Ordinal));
    }

    /// <summary>Outside double quotes, YAML leaves a backslash and its letter as they are.</summary>
    [GeneratedRegex(@"[\r\n]|\\[rn]")]
    private static partial Regex LineEnd();

    /// <summary>A preset is no reset.</summary>
    [GeneratedRegex(@"lampreset|(?<!p)reset|erase|factory", RegexOptions.IgnoreCase, "en-US")]
    private static partial Regex Wipe();
}
