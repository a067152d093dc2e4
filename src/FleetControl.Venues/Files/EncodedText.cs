using System.Text;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>A user's text file, opened to be changed and saved the way that they saved it.</summary>
/// <param name="Text">With <c>\n</c> line ends and no byte-order mark, and otherwise as it is in the file.</param>
internal sealed record EncodedText(string Text, Encoding Encoding, bool HasByteOrderMark, string LineEnd)
{
    private const string ByteOrderMark = "\uFEFF";

    public static EncodedText Empty { get; } = new("", Encoding.UTF8, HasByteOrderMark: false, "\n");

    public static EncodedText FromBytes(byte[] bytes)
    {
        var encoding = TextFile.DetectEncoding(bytes);
        var decoded = encoding.GetString(bytes);
        var hasMark = decoded.StartsWith(ByteOrderMark, StringComparison.Ordinal);
        var text = hasMark ? decoded[ByteOrderMark.Length..] : decoded;
        return new EncodedText(TextFile.UnifyLineEnds(text), encoding, hasMark, FindLineEnd(text));
    }

    /// <summary>In the file's own encoding, or in UTF-8 if the text has letters that this cannot hold.</summary>
    public byte[] ToBytes()
    {
        var text = Text.Replace("\n", LineEnd, StringComparison.Ordinal);
        var bytes = Encoding.GetBytes(HasByteOrderMark ? ByteOrderMark + text : text);
        var readBack = TextFile.Decode(bytes, new SourceLocation(""), new Problems());
        return readBack == TextFile.Normalize(Text) ? bytes : Encoding.UTF8.GetBytes(ByteOrderMark + text);
    }

    private static string FindLineEnd(string text)
    {
        if (text.Contains("\r\n", StringComparison.Ordinal))
        {
            return "\r\n";
        }

        var hasOnlyReturns = text.Contains('\r') && !text.Contains('\n');
        return hasOnlyReturns ? "\r" : "\n";
    }
}
