using System.Text;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PlainText;

/// <summary>Checks the keys that say how to reach a device, and what stands around its commands and replies.</summary>
internal static class FramingChecker
{
    private const int MaxLength = 40;
    private const int MaxRows = 8;

    public static IEnumerable<KeyFault> FindFaults(Profile profile)
    {
        foreach (var (key, text) in profile.Options.OrderBy(option => option.Key, StringComparer.Ordinal))
        {
            if (FindCure(key, text) is { } cure)
            {
                yield return new KeyFault([key], $"{key} cannot be {Wording.Quote(text)}. {cure}");
            }
        }

        foreach (var key in new[] { TextKeys.ReplyEnd, TextKeys.Prompt })
        {
            var rows = profile.Lists[key];
            if (rows.Length > MaxRows || rows.Any(row => row.Meaning is not null))
            {
                yield return new KeyFault([key], $"Give '{key}' one text in quotes, or a list of at most {MaxRows}.");
                continue;
            }

            foreach (var text in rows.Select(row => row.Text))
            {
                if (FindCure(key, text) is { } cure)
                {
                    yield return new KeyFault([key, text], $"{key} cannot be {Wording.Quote(text)}. {cure}");
                }
            }
        }
    }

    /// <returns>Null if the text is right for the key.</returns>
    private static string? FindCure(string key, string text) =>
        key switch
        {
            TextKeys.Port when TextCoding.ParseInteger(text) is not (> 0 and <= ushort.MaxValue) =>
                $"Give a whole number from 1 to {ushort.MaxValue}.",
            TextKeys.Echo when TextFraming.ParseSwitch(text) is null => "Give true or false.",
            TextKeys.CommandStart or TextKeys.CommandEnd => FindCureOfBytes(text),
            TextKeys.ReplyEnd => FindCureOfBytes(text) ?? FindCureOfReplyEnd(text),
            TextKeys.Prompt => FindCureOfText(text),
            _ => null,
        };

    private static string? FindCureOfText(string text)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return $"Give 1 to {MaxLength} characters, in quotes.";
        }

        return Ascii.IsValid(text) ? null : $"Use ASCII, and write other bytes as {ByteNames.Examples}.";
    }

    private static string? FindCureOfBytes(string text)
    {
        if (FindCureOfText(text) is { } cure)
        {
            return cure;
        }

        return ByteNames.HasMisspeltByte(text) ? $"Write each byte as {ByteNames.Examples}." : null;
    }

    private static string? FindCureOfReplyEnd(string text)
    {
        var ends = ByteNames.Expand(text).Where(next => !TextFraming.LineEnds.Contains(next)).ToList();
        var isUsable = ends is [] or [not ('{' or '}' or ' ')];
        return isUsable
            ? null
            : "Give the one character that ends a reply, but no brace or space. CR and LF always do.";
    }
}
