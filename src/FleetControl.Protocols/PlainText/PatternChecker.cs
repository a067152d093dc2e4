using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PlainText;

/// <summary>Checks each pattern of a profile, and what the profile says that it means.</summary>
internal sealed partial class PatternChecker(Profile profile, TextFraming framing)
{
    /// <summary>With the longest line that is kept, these bound the work that one line can cause.</summary>
    private const int MaxLength = 100;
    private const int MaxPatterns = 500;
    private const int MaxEntries = 200;

    private const string Syntax =
        "Write {} for the value, {*} for any other text that varies, and the rest as it comes.";

    public static IEnumerable<KeyFault> FindSizeFaults(Profile profile)
    {
        var entryCount = profile.Parameters.Length + profile.Actions.Length;
        if (entryCount > MaxEntries)
        {
            yield return new KeyFault([], $"The profile has {entryCount} entries. Keep at most {MaxEntries}.");
        }

        // The model's own patterns are tried for every entry that has none.
        var shared = profile.Lists[TextKeys.Reply].Length;
        var patternCount =
            profile.Lists.RowCount
            + profile.Parameters.Sum(parameter => parameter.Coding.Lists.RowCount)
            + profile.Parameters.Count(parameter => parameter.Coding.Lists[TextKeys.Reply].IsEmpty) * shared
            + profile.Actions.Sum(action => action.Lists.RowCount);
        if (patternCount > MaxPatterns)
        {
            yield return new KeyFault(
                [],
                $"The profile has {patternCount} patterns. Keep at most {MaxPatterns}: {{*}} lets one stand for many."
            );
        }
    }

    public IEnumerable<KeyFault> FindFaults()
    {
        string[] modelKeys = [TextKeys.Reply, TextKeys.Ack, TextKeys.Refusals, TextKeys.Ignore, TextKeys.Never];
        string[] parameterKeys = [TextKeys.Reply, TextKeys.Ack, TextKeys.Unasked];
        return
        [
            .. Check([], profile.Lists, modelKeys, parameter: null),
            .. profile.Parameters.SelectMany(one => Check(EntryPaths.Of(one), one.Coding.Lists, parameterKeys, one)),
            .. profile.Actions.SelectMany(one => Check(EntryPaths.Of(one), one.Lists, [TextKeys.Ack], parameter: null)),
        ];
    }

    private static string? FindFaultOfRefusal(string? meaning)
    {
        var kinds = TextDialect.RefusalKinds.Keys;
        if (string.IsNullOrEmpty(meaning))
        {
            return $"needs its meaning, as in 'ERR: not-now'. Choose {Wording.OneOf(kinds)}.";
        }

        var isKnown = TextDialect.RefusalKinds.ContainsKey(meaning);
        return isKnown ? null : $"cannot mean {Wording.Quote(meaning)}. {Wording.Suggest(meaning, kinds)}";
    }

    private static string? FindFaultOfValues(LinePattern pattern, Parameter? parameter)
    {
        if (pattern.ValueCount == 0)
        {
            return "needs {} where the value stands, as in \"POWER={}\".";
        }

        var isSum = parameter?.Values is Measured { IsText: false };
        return pattern.ValueCount == 1 || isSum ? null : "has more than one {}. Write {*} for the parts to pass over.";
    }

    private static string? FindFaultOfAnnouncement(LinePattern pattern, string? meaning, Parameter parameter)
    {
        if (meaning is null)
        {
            return pattern.ValueCount == 0
                ? "needs {} where the value stands, or its meaning, as in 'READY: on'."
                : FindFaultOfValues(pattern, parameter);
        }

        var isKnown = TextValues.ParseMeaning(parameter, meaning) is not null;
        return isKnown ? null : $"cannot mean {Wording.Quote(meaning)}. {parameter.Values.SuggestCorrection(meaning)}";
    }

    private IEnumerable<KeyFault> Check(
        ImmutableArray<string> path,
        OptionLists lists,
        string[] keys,
        Parameter? parameter
    )
    {
        foreach (var key in keys)
        {
            foreach (var row in lists[key])
            {
                if ((FindFaultOfText(row.Text) ?? FindFaultOfUse(key, row, parameter)) is { } fault)
                {
                    yield return new KeyFault(
                        [.. path, key, row.Text],
                        $"{Wording.Quote(row.Text)} in '{key}' {fault}"
                    );
                }
            }
        }
    }

    private string? FindFaultOfText(string text)
    {
        if (text.Length > MaxLength)
        {
            return $"is longer than {MaxLength} characters. Write {{*}} for the rest.";
        }

        if (!Ascii.IsValid(text))
        {
            return "holds a character that is not ASCII. Write {*} in its place.";
        }

        if (ForeignSyntax().IsMatch(text))
        {
            return $"looks like a regular expression or a named field, and patterns have neither. {Syntax}";
        }

        if (framing.CutsInTwo(text))
        {
            return "spans the end of a reply. Give one line, and list the others under 'ignore'.";
        }

        var hasAdjacentGaps = framing.ToPattern(text).HasAdjacentGaps;
        return hasAdjacentGaps ? "has two gaps in a row. Put the fixed text that parts them in between." : null;
    }

    private string? FindFaultOfUse(string key, OptionRow row, Parameter? parameter)
    {
        var pattern = framing.ToPattern(row.Text);
        var mayBeBare = key is TextKeys.Reply or TextKeys.Ack && row.Text.Contains(WireCommand.Placeholder);
        if (pattern.FitsAnything && !mayBeBare)
        {
            return "has no fixed text, so it cannot be told from other lines. Add the text that the device sends.";
        }

        return key switch
        {
            TextKeys.Refusals => FindFaultOfRefusal(row.Meaning),
            TextKeys.Unasked => FindFaultOfAnnouncement(pattern, row.Meaning, parameter!),
            _ when row.Meaning is not null => "is followed by a colon. Put the whole pattern in quotes.",
            TextKeys.Reply => FindFaultOfValues(pattern, parameter),
            TextKeys.Ack when pattern.ValueCount > 1 => FindFaultOfValues(pattern, parameter: null),
            _ => null,
        };
    }

    /// <summary>What people bring along from other control systems.</summary>
    [GeneratedRegex(@"\\[dswrn]|\(\.[*+]|\(\?[:<i]|\[[0-9a-zA-Z]-[0-9a-zA-Z]\]|[+*]\)[+*]|\{\w+\}")]
    private static partial Regex ForeignSyntax();
}
