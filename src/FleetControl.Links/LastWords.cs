using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using FleetControl.Domain;

namespace FleetControl.Links;

/// <summary>Keeps what the other end of a link has said since its last good reply, for a failure's reason.</summary>
internal sealed partial class LastWords
{
    private const int MaxBytes = 4096;
    private const int MaxQuoteLength = 120;
    private const string Mask = "***";

    private readonly List<byte> _unasked = [];
    private readonly List<byte> _reply = [];
    private byte[] _farewell = [];
    private bool _hasSentSecret;

    /// <summary>Bytes that came while no reply was due.</summary>
    public void AddUnasked(ReadOnlySpan<byte> bytes) => Append(_unasked, bytes);

    /// <summary>Bytes that came while a greeting or a reply was due.</summary>
    public void AddReply(ReadOnlySpan<byte> bytes) => Append(_reply, bytes);

    /// <summary>The driver has gone on, so it has understood the reply.</summary>
    public void ForgetReply() => _reply.Clear();

    public void StartRequest(bool followsGreeting, bool hasSecret)
    {
        _hasSentSecret |= hasSecret;

        // A greeting is one line. What came with it may say why a hang-up is about to follow.
        var greetingEnd = _reply.FindIndex(next => next is (byte)'\r' or (byte)'\n');
        if (followsGreeting && greetingEnd >= 0)
        {
            AddUnasked(_reply[greetingEnd..].ToArray());
        }

        ForgetReply();
    }

    /// <summary>The other end has hung up. Its words serve the next connection, should that fail without any.</summary>
    public void KeepAsFarewell()
    {
        byte[] said = [.. _unasked, .. _reply];
        Clear();
        _farewell = said;
    }

    public void Clear()
    {
        _unasked.Clear();
        _reply.Clear();
        _farewell = [];
    }

    /// <returns>One short line in quotes, with no secret and no control character. Null if nothing was said.</returns>
    public string? Quote(Secret? password)
    {
        var text = ToSafeText([.. _unasked, .. _reply], password);
        if (text.Length == 0)
        {
            text = ToSafeText(_farewell, password);
        }

        return text.Length == 0 ? null : $"'{Shorten(text)}'";
    }

    /// <summary>Of too many bytes, the first and the last are kept.</summary>
    private static void Append(List<byte> kept, ReadOnlySpan<byte> bytes)
    {
        kept.AddRange(bytes);
        if (kept.Count > MaxBytes)
        {
            kept.RemoveRange(MaxBytes / 2, kept.Count - MaxBytes);
        }
    }

    private static string Shorten(string text)
    {
        const int Half = MaxQuoteLength / 2;
        return text.Length <= MaxQuoteLength ? text : $"{text[..Half]}...{text[^Half..]}";
    }

    private static string Show(char character, bool isUtf8)
    {
        var isShown = character is >= ' ' and <= '~' || (isUtf8 && char.IsLetterOrDigit(character));
        return isShown ? character.ToString() : string.Create(CultureInfo.InvariantCulture, $"<{(int)character:X2}>");
    }

    private string ToSafeText(byte[] bytes, Secret? password)
    {
        var isUtf8 = Utf8.IsValid(bytes);
        var encoding = isUtf8 ? Encoding.UTF8 : Encoding.Latin1;
        var text = encoding.GetString(bytes);
        text = (_hasSentSecret ? PieceOfDigest() : WholeDigest()).Replace(text, Mask);
        if (password?.GetPlainText() is { Length: > 0 } plainText)
        {
            var asReceived = encoding.GetString(Encoding.UTF8.GetBytes(plainText));
            text = text.Replace(asReceived, Mask, StringComparison.Ordinal);
        }

        var line = Separators().Replace(text, " ").Trim();
        return string.Concat(line.Select(character => Show(character, isUtf8)));
    }

    [GeneratedRegex("[0-9a-fA-F]{32,}")]
    private static partial Regex WholeDigest();

    /// <summary>An echo of a login may be cut short.</summary>
    [GeneratedRegex("[0-9a-fA-F]{6,}")]
    private static partial Regex PieceOfDigest();

    /// <summary>Spaces, line ends, padding, and the bytes that begin and end a frame.</summary>
    [GeneratedRegex(@"[ \t\r\n\x00\x02\x03]+")]
    private static partial Regex Separators();
}
