using System.Text.RegularExpressions;

namespace FleetControl.Protocols.PlainText;

/// <summary>The names by which a profile writes bytes that cannot be typed, as manuals do.</summary>
internal static partial class ByteNames
{
    public const string Examples = "<CR>, <LF>, <STX>, <ETX>, <ESC>, <TAB>, <NUL> or <0x1F>";

    /// <summary>Gives one character for each byte. Other text in angle brackets stays as it is.</summary>
    public static string Expand(string text) => Name().Replace(text, match => ToByte(match.Groups[1].Value));

    /// <summary>Whether it holds what was surely meant as a byte, and would go on the wire as letters.</summary>
    public static bool HasMisspeltByte(string text) => MisspeltByte().IsMatch(Expand(text));

    private static string ToByte(string name) =>
        name.ToUpperInvariant() switch
        {
            "CR" => "\r",
            "LF" => "\n",
            "STX" => "\u0002",
            "ETX" => "\u0003",
            "ESC" => "\e",
            "TAB" => "\t",
            "NUL" => "\0",
            var hex => ((char)Convert.ToByte(hex, fromBase: 16)).ToString(),
        };

    [GeneratedRegex("<(CR|LF|STX|ETX|ESC|TAB|NUL|0x[0-9A-F]{2})>", RegexOptions.IgnoreCase, "en-US")]
    private static partial Regex Name();

    [GeneratedRegex(
        @"\\[rnx]|\b(CR|LF|CRLF|STX|ETX|ESC|ENTER|0x[0-9A-F]+|(0[AD])+h?)\b|<\w+>",
        RegexOptions.IgnoreCase,
        "en-US"
    )]
    private static partial Regex MisspeltByte();
}
