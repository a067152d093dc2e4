using System.Text;

namespace FleetControl.Venues.Files;

/// <summary>The one place where a user's file becomes text, however it was saved.</summary>
internal static class TextFile
{
    public const int MostMegabytes = 16;

    private static readonly Encoding StrictUtf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static byte[]? ReadBytes(string path, Place place, Problems problems)
    {
        try
        {
            // A spreadsheet program keeps the file open while it is being edited.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (stream.Length <= MostMegabytes << 20)
            {
                var bytes = new byte[stream.Length];
                stream.ReadExactly(bytes);
                return bytes;
            }

            problems.Add(place, $"The file is larger than the limit of {MostMegabytes} MB. Check that it is the right file.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            problems.Add(place, $"The file cannot be read: {failure.Message}");
        }

        return null;
    }

    public static string? Read(string path, Place place, Problems problems)
    {
        var text = ReadBytes(path, place, problems) is { } bytes ? Decode(bytes) : null;
        if (text?.Contains('\0', StringComparison.Ordinal) != true)
        {
            return text;
        }

        problems.Add(place, "This is not a text file. Save it as plain text (UTF-8), or give it the ending that fits its format.");
        return null;
    }

    public static string Decode(byte[] bytes)
    {
        var text = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ => (System.Text.Unicode.Utf8.IsValid(bytes) ? StrictUtf8 : Windows1252).GetString(bytes),
        };
        return Tidy(text).Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimEnd('\u001A');
    }

    /// <summary>Undoes what word processors and web pages add unseen: odd spaces, zero-width marks and split accents.</summary>
    public static string Tidy(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var tidy = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes().Where(rune => rune.Value is not (0xFEFF or 0xFFFE or 0x200B or 0x200E or 0x200F or 0x2060)))
        {
            tidy.Append(rune.Value is 0x00A0 or 0x2007 or 0x2009 or 0x202F or 0x3000 ? " " : rune.ToString());
        }

        return tidy.ToString().Normalize();
    }
}
