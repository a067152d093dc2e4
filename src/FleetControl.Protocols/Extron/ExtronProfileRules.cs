using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.Extron;

/// <summary>What a profile of this family may hold. Nothing ends a short command, so each must be exactly one.</summary>
internal static partial class ExtronProfileRules
{
    public static IEnumerable<string> FindFaults(Profile profile)
    {
        if (ExtronUnit.PartNumbersOf(profile) is [])
        {
            yield return "'part-numbers' is missing. Give those that 'fleetctl probe' shows for the model, "
                + "without their last group of digits, as in 'part-numbers: 60-1238'.";
        }

        foreach (var command in profile.Commands)
        {
            if (FindCommandFault(command) is { } fault)
            {
                yield return fault;
            }
        }

        foreach (var parameter in profile.Parameters)
        {
            if (FindParameterFault(parameter) is { } fault)
            {
                yield return $"{parameter.Name}: {fault}";
            }
        }

        foreach (var action in profile.Actions.Where(action => !ReplyShape.From(action.Options).HasTags))
        {
            yield return $"{action.Name}: give the line that answers it, as in 'reply: Img0'.";
        }
    }

    private static string? FindCommandFault(string command)
    {
        var filledIn = command.Replace(WireCommand.Placeholder, "0", StringComparison.Ordinal);
        if (!OneCommand().IsMatch(filledIn))
        {
            return $"{Wording.Quote(command)} is not one Extron command. Write a short one as \"{{}}B\", "
                + "and a long one without its CR as \"<ESC>{}TEST\".";
        }

        if (Destructive().IsMatch(filledIn))
        {
            return $"{Wording.Quote(command)} erases or resets Extron units, so no profile may send it. "
                + "Remove the entry.";
        }

        return null;
    }

    private static string? FindParameterFault(Parameter parameter)
    {
        if (ReplyShape.From(parameter.Coding.Options) is not { HasTags: true, HasValue: true })
        {
            return "give its tagged 'reply', with {} for the value, as in \"Vmt{}\".";
        }

        if (parameter.Read is { } query && ShortWrite().IsMatch(query.Text))
        {
            return $"{Wording.Quote(query.Text)} changes the unit, so it cannot be a query. Check it in the manual.";
        }

        return HasOnlyDigitCodes(parameter) ? null : "every code must be digits, as any other character is a command.";
    }

    private static bool HasOnlyDigitCodes(Parameter parameter)
    {
        var coding = parameter.Coding;
        var canBeNegative = parameter.Values is WholeNumbers range && range.Min + coding.Offset < 0;
        if (canBeNegative || coding.HasPlus)
        {
            return false;
        }

        return coding.Codes.Values.All(code => code.Length > 0 && code.All(char.IsAsciiDigit));
    }

    /// <summary>W is left out of the short commands: a unit takes it for Escape.</summary>
    [GeneratedRegex(@"^([0-9*]*[A-VX-Za-vx-z!&$%]|<ESC>[0-9A-Za-z*]+)\z")]
    private static partial Regex OneCommand();

    /// <summary>The resets all begin with Z. EF erases files, and CA and CU replace the passwords.</summary>
    [GeneratedRegex(@"^<ESC>([0-9*]*Z.*|.*(EF|CA|CU))\z", RegexOptions.IgnoreCase)]
    private static partial Regex Destructive();

    /// <summary>A number right before the command sets it, but for the information and firmware queries.</summary>
    [GeneratedRegex(@"^([0-9*]*A|[0-9*]*[0-9][^IQ])\z", RegexOptions.IgnoreCase)]
    private static partial Regex ShortWrite();
}
