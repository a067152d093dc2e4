using System.CommandLine;
using System.CommandLine.Parsing;
using FleetControl.Domain.Text;

namespace FleetControl.Host;

/// <summary>Says what is wrong with a command line, and where its help is.</summary>
internal static class UsageErrors
{
    public static string Explain(ParseResult parsed)
    {
        var mistake = ExplainStrayPassword(parsed)
            ?? ExplainUnmatchedWord(parsed)
            ?? ExplainMissingArgument(parsed)
            ?? parsed.Errors[0].Message;
        return $"{mistake} See '{FullNameOf(parsed.CommandResult)} --help'.";
    }

    /// <summary>Any other explanation would quote the word.</summary>
    private static string? ExplainStrayPassword(ParseResult parsed)
    {
        if (!parsed.UnmatchedTokens.Any(MayHoldPassword))
        {
            return null;
        }

        return "An address with a login is not expected here. If it is the database's, write --postgres before it.";
    }

    private static bool MayHoldPassword(string word)
    {
        var isUrlWithLogin = word.Contains("://", StringComparison.Ordinal) && word.Contains('@');
        return isUrlWithLogin || word.Contains("password=", StringComparison.OrdinalIgnoreCase);
    }

    private static string? ExplainUnmatchedWord(ParseResult parsed)
    {
        if (parsed.UnmatchedTokens.Count == 0)
        {
            return null;
        }

        var word = parsed.UnmatchedTokens[0];
        var command = parsed.CommandResult.Command;
        var optionNames = command.Options.Select(option => option.Name).ToList();
        if (word.StartsWith('-') && command is not RootCommand)
        {
            return $"There is no option {Wording.Quote(word)}. {Wording.Suggest(word, optionNames)}";
        }

        if (command.Subcommands.Count > 0)
        {
            var commandNames = command.Subcommands.Select(subcommand => subcommand.Name);
            return $"There is no command {Wording.Quote(word)}. {Wording.Suggest(word, commandNames)}";
        }

        if (optionNames.Contains("--venue"))
        {
            return $"{Wording.Quote(word)} is not expected here. If it is the venue's folder, write --venue before it.";
        }

        return null;
    }

    private static string? ExplainMissingArgument(ParseResult parsed)
    {
        if (parsed.UnmatchedTokens.Count > 0 || !parsed.Errors.Any(IsMissingArgument))
        {
            return null;
        }

        var arguments = parsed.CommandResult.Command.Arguments.Select(argument => argument.Name.ToUpperInvariant());
        return $"Something is missing. Write: {FullNameOf(parsed.CommandResult)} {string.Join(' ', arguments)}.";
    }

    private static bool IsMissingArgument(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult };

    /// <summary>Such as "fleetctl jobs pause".</summary>
    private static string FullNameOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{FullNameOf(parent)} {result.Command.Name}" : "fleetctl";
}
