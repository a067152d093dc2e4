using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Recognizes the frames that do not answer a command: line noise, and those about another command.</summary>
internal static partial class PanasonicSubjects
{
    public static bool IsUnrelated(Profile profile, string command, string text)
    {
        if (IsNoise(text) || Address().IsMatch(text))
        {
            return true;
        }

        var subject = SubjectOf(text);
        if (subject.Equals(SubjectOf(command), StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return ExtendedKey().IsMatch(text) || IsCommandOf(profile, subject);
    }

    /// <summary>No more than half of it is printable.</summary>
    private static bool IsNoise(string text)
    {
        var printable = text.Count(character => character is >= ' ' and <= '~');
        var unprintable = text.Length - printable;
        return text.Length > 0 && printable <= unprintable;
    }

    private static bool IsCommandOf(Profile profile, string subject)
    {
        // Every command begins with a letter, and most replies do not.
        if (subject.Length == 0 || !char.IsAsciiLetter(subject[0]))
        {
            return false;
        }

        var wholeCommandCodes = profile
            .Parameters.Where(parameter => parameter.Write?.Text == WireCommand.Placeholder)
            .SelectMany(parameter => parameter.Coding.Codes.Values);
        var subjects = profile.Commands.Concat(wholeCommandCodes).Select(SubjectOf);
        return subjects.Contains(subject, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>OSH of <c>OSH:1</c>, and LNSI7 of both <c>QVX:LNSI7</c> and <c>LNSI7=+00100</c>.</summary>
    private static string SubjectOf(string text) => Subject().Match(text.Trim()).Groups["subject"].Value;

    [GeneratedRegex("^(?:VXX:|QVX:)?(?<subject>[^:=]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Subject();

    [GeneratedRegex("^(?:VXX:|QVX:)?[A-Z][A-Z0-9]{2}[IS][A-Z0-9]=", RegexOptions.IgnoreCase)]
    private static partial Regex ExtendedKey();

    /// <summary>Only a request has an address.</summary>
    [GeneratedRegex("^AD[0-9A-Z]{2};")]
    private static partial Regex Address();
}
