using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
internal static partial class TextFile
{
    public const int BytesPerMegabyte = 1024 * 1024;

    private const int MaxMegabytes = 16;
    private const char DosEndOfFile = '\u001A';

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <returns>Null if a problem has been reported.</returns>
    public static byte[]? ReadBytes(string path, SourceLocation location, Problems problems)
    {
        try
        {
            // A spreadsheet program keeps the file open while it is being edited.
            var share = FileShare.ReadWrite | FileShare.Delete;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, share);
            if (stream.Length > MaxMegabytes * BytesPerMegabyte)
            {
                problems.Add(
                    location,
                    $"The file is larger than the limit of {MaxMegabytes} MB. Check that it is the right file."
                );
                return null;
            }

            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            problems.Add(location, $"The file cannot be read: {failure.Message}");
            return null;
        }
    }

    /// <returns>The text, normalized and with <c>\n</c> line ends; null if a problem has been reported.</returns>
    public static string? Read(string path, SourceLocation location, Problems problems)
    {
        if (ReadBytes(path, location, problems) is not { } bytes)
        {
            return null;
        }

        return Decode(bytes, location, problems);
    }

    /// <returns>The text, normalized and with <c>\n</c> line ends; null if a problem has been reported.</returns>
    public static string? Decode(byte[] bytes, SourceLocation location, Problems problems)
    {
        var encoding = DetectEncoding(bytes);
        var text = UnifyLineEnds(encoding.GetString(bytes));

        var nullIndex = text.IndexOf('\0', StringComparison.Ordinal);
        if (nullIndex >= 0)
        {
            problems.Add(
                location with
                {
                    Line = GetLineNumber(text, nullIndex),
                },
                "This is not plain text: it holds a null byte. "
                    + "Save it again as text (UTF-8), or give it the ending that fits its format."
            );
            return null;
        }

        if (encoding == Windows1252 && NotWesternPattern().Match(text) is { Success: true } notWestern)
        {
            problems.Add(
                location with
                {
                    Line = GetLineNumber(text, notWestern.Index),
                },
                "The letters on this line are in an encoding that cannot be told from the file. "
                    + "Save it again as UTF-8 (in Excel, 'CSV UTF-8')."
            );
            return null;
        }

        return Normalize(text);
    }

    /// <summary>A reader, or a power cut, sees the old text or the new one, and never half.</summary>
    public static void Replace(string path, string text) => Replace(path, Encoding.UTF8.GetBytes(text));

    /// <summary>The file keeps its permissions, and a link to it stays a link.</summary>
    public static void Replace(string path, byte[] bytes)
    {
        var exists = File.Exists(path);
        var linkTarget = exists ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        var target = linkTarget?.FullName ?? path;
        var temporaryPath = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetFileName(target)}.new");
        using (var stream = File.Create(temporaryPath))
        {
            if (exists && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }

            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }

        File.Move(temporaryPath, target, overwrite: true);
    }

    public static Encoding DetectEncoding(byte[] bytes)
    {
        if (DetectWideEncoding(bytes) is { } wideEncoding)
        {
            return wideEncoding;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252;
    }

    public static string UnifyLineEnds(string text) => LineEndPattern().Replace(text, "\n").TrimEnd(DosEndOfFile);

    /// <summary>
    /// Undoes what word processors and web pages add unseen: odd spaces, zero-width marks and split accents.
    /// </summary>
    public static string Normalize(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var cleaned = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (IsOddSpace(rune))
            {
                cleaned.Append(' ');
            }
            else if (!IsZeroWidth(rune))
            {
                cleaned.Append(rune.ToString());
            }
        }

        return AccentComposer.Compose(cleaned.ToString());
    }

    /// <summary>The no-break, figure, thin, narrow no-break and ideographic spaces.</summary>
    private static bool IsOddSpace(Rune rune) => rune.Value is 0x00A0 or 0x2007 or 0x2009 or 0x202F or 0x3000;

    /// <summary>
    /// The byte-order mark both ways round, the zero-width space, direction marks and the word joiner.
    /// </summary>
    private static bool IsZeroWidth(Rune rune) =>
        rune.Value is 0xFEFF or 0xFFFE or 0x200B or 0x200E or 0x200F or 0x2060;

    private static int GetLineNumber(string text, int index) => text.AsSpan(0, index).Count('\n') + 1;

    /// <summary>By the byte-order mark, or else by the zero bytes that UTF-16 puts beside ASCII letters.</summary>
    private static Encoding? DetectWideEncoding(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    [GeneratedRegex("\r\r\n|\r\n|\r")]
    private static partial Regex LineEndPattern();

    /// <summary>
    /// Western words have no four accented letters in a row, and no Ã before a symbol: that is another script, or
    /// UTF-8 with a stray byte.
    /// </summary>
    [GeneratedRegex(@"[^\x00-\x7F\xA0]{4}|[\xC2\xC3][\x80-\xBF\u0152-\u2122]|\xEF\xBB\xBF|[\x81\x8D\x8F\x90\x9D]")]
    private static partial Regex NotWesternPattern();
}
