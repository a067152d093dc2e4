using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
internal static partial class TextFile
{
    public const int MostMegabytes = 16;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static byte[]? ReadBytes(string path, SourceLocation place, Problems problems)
    {
        try
        {
            // A spreadsheet program keeps the file open while it is being edited.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            if (stream.Length <= MostMegabytes << 20)
            {
                var bytes = new byte[stream.Length];
                stream.ReadExactly(bytes);
                return bytes;
            }

            problems.Add(
                place,
                $"The file is larger than the limit of {MostMegabytes} MB. Check that it is the right file."
            );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            problems.Add(place, $"The file cannot be read: {failure.Message}");
        }

        return null;
    }

    public static string? Read(string path, SourceLocation place, Problems problems)
    {
        if (ReadBytes(path, place, problems) is not { } bytes)
        {
            return null;
        }

        var encoding = EncodingOf(bytes);
        var text = LineEnd().Replace(encoding.GetString(bytes), "\n").TrimEnd('\u001A');
        var (at, problem) =
            text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var zero
                ? (
                    zero,
                    "This is not plain text: it holds a null byte. Save it again as text (UTF-8), or give it the ending that fits its format."
                )
            : encoding == Windows1252 && NotWestern().Match(text) is { Success: true } odd
                ? (
                    odd.Index,
                    "The letters on this line are in an encoding that cannot be told from the file. Save it again as UTF-8 (in Excel, 'CSV UTF-8')."
                )
            : (0, null);
        if (problem is not null)
        {
            problems.Add(place with { Line = text.AsSpan(0, at).Count('\n') + 1 }, problem);
        }

        return problem is null ? Tidy(text) : null;
    }

    /// <summary>A reader, or a power cut, sees the old text or the new one, and never half.</summary>
    public static void Replace(string path, string text)
    {
        var draft = Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.new");
        using (var stream = File.Create(draft))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }

    /// <summary>Undoes what word processors and web pages add unseen: odd spaces, zero-width marks and split accents.</summary>
    public static string Tidy(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var tidy = new StringBuilder(text.Length);
        foreach (
            var rune in text.EnumerateRunes()
                .Where(rune => rune.Value is not (0xFEFF or 0xFFFE or 0x200B or 0x200E or 0x200F or 0x2060))
        )
        {
            tidy.Append(rune.Value is 0x00A0 or 0x2007 or 0x2009 or 0x202F or 0x3000 ? " " : rune.ToString());
        }

        return tidy.ToString().Normalize();
    }

    private static Encoding EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252,
        };

    [GeneratedRegex("\r\r\n|\r\n|\r")]
    private static partial Regex LineEnd();

    /// <summary>Western words have no four accented letters in a row, and no Ã before a symbol: that is another script, or UTF-8 with a stray byte.</summary>
    [GeneratedRegex(@"[^\x00-\x7F\xA0]{4}|[\xC2\xC3][\x80-\xBF\u0152-\u2122]|\xEF\xBB\xBF|[\x81\x8D\x8F\x90\x9D]")]
    private static partial Regex NotWestern();
}
