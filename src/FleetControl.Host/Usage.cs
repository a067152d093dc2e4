using System.CommandLine;
using System.CommandLine.Parsing;
using FleetControl.Domain.Text;

namespace FleetControl.Host;

/// <summary>Says what is wrong with a command line, and where its help is.</summary>
internal static class Usage
{
    public static string Explain(ParseResult parsed) =>
        $"{MistakeIn(parsed)} See '{PathOf(parsed.CommandResult)} --help'.";

    private static string MistakeIn(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var missing = parsed
            .Errors.Select(error => error.SymbolResult)
            .OfType<ArgumentResult>()
            .FirstOrDefault(result => result is { Tokens.Count: 0, Parent: CommandResult });
        return parsed.UnmatchedTokens switch
        {
            [['-', ..] stray, ..] when command is not RootCommand =>
                $"There is no option {Wording.Quote(stray)}. {Wording.Suggest(stray, command.Options.Select(option => option.Name))}",
            [var stray, ..] when command.Subcommands.Count > 0 =>
                $"There is no command {Wording.Quote(stray)}. {Wording.Suggest(stray, command.Subcommands.Select(sub => sub.Name))}",
            [var stray, ..] when command.Options.Any(option => option.Name == "--venue") =>
                $"{Wording.Quote(stray)} is not expected here. If it is the venue's folder, write --venue before it.",
            [] when missing is not null =>
                $"Something is missing. Write: {PathOf(parsed.CommandResult)} {string.Join(' ', command.Arguments.Select(argument => argument.Name.ToUpperInvariant()))}.",
            _ => parsed.Errors[0].Message,
        };
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "fleetctl";
}
