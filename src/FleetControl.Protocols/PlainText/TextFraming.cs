using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.PlainText;

/// <summary>What stands around one model's commands and replies. Texts hold one character for each byte.</summary>
internal sealed class TextFraming
{
    public const string LineEnds = "\r\n";

    private const string DefaultCommandEnd = "<CR>";

    private readonly string _commandStart;
    private readonly char[] _replyEnds;
    private readonly string[] _prompts;

    public TextFraming(Profile profile)
    {
        _commandStart = ToBytes(profile.Options.GetValueOrDefault(TextKeys.CommandStart, TextKeys.None));
        CommandEnd = ToBytes(profile.Options.GetValueOrDefault(TextKeys.CommandEnd, DefaultCommandEnd));
        Echoes = ParseSwitch(profile.Options.GetValueOrDefault(TextKeys.Echo, "")) ?? false;
        _replyEnds = [.. LineEnds, .. profile.Lists[TextKeys.ReplyEnd].SelectMany(row => ByteNames.Expand(row.Text))];
        _prompts =
        [
            .. profile
                .Lists[TextKeys.Prompt]
                .Select(row => TrimNoise(ByteNames.Expand(row.Text)).ToString())
                .Where(prompt => prompt.Length > 0),
        ];
    }

    public string CommandEnd { get; }

    /// <summary>The device sends each command back before it answers.</summary>
    public bool Echoes { get; }

    /// <returns>Null if it is neither true nor false.</returns>
    public static bool? ParseSwitch(string text) =>
        new Choices(Value.On, Value.Off).Parse(text) is { } value ? value == Value.On : null;

    public byte[] BuildFrame(string command) => Encoding.Latin1.GetBytes(Enclose(command));

    public DelimitedFramer CreateFramer() => new(start: null, Encoding.Latin1.GetBytes(_replyEnds));

    /// <summary>What a frame says, without the noise and the prompts in front of it.</summary>
    public string ToLine(string frame)
    {
        var rest = TrimNoise(frame);
        while (MeasurePrompt(rest) is > 0 and var length)
        {
            rest = TrimNoise(rest[length..]);
        }

        return rest.ToString();
    }

    /// <summary>The line that a command's echo would be.</summary>
    public string ToEcho(string command) => ToLine(TrimReplyEnd(Enclose(command)));

    /// <summary>Nothing ends the command's echo, so the reply follows it in the same line.</summary>
    public bool RunsIntoReply(string command) => Echoes && !_replyEnds.Contains(Enclose(command)[^1]);

    /// <summary>A profile's text as a line. It may be written with the end of its reply, as manuals print it.</summary>
    public string ToLineAsWritten(string text) => ToLine(TrimReplyEnd(ByteNames.Expand(text)));

    public LinePattern ToPattern(string text) => new(ToLineAsWritten(text));

    /// <summary>A reply ends in the middle of the pattern, so no line can fit it.</summary>
    public bool CutsInTwo(string pattern)
    {
        var withoutStars = pattern.Replace(LinePattern.Anything, WireCommand.Placeholder, StringComparison.Ordinal);
        return ToLineAsWritten(withoutStars).AsSpan().ContainsAny(_replyEnds);
    }

    private static string ToBytes(string text) => TextKeys.IsNone(text) ? "" : ByteNames.Expand(text);

    private static ReadOnlySpan<char> TrimNoise(ReadOnlySpan<char> text)
    {
        var start = text.IndexOfAnyInRange('!', '~');
        return start < 0 ? [] : text[start..].TrimEnd(" \t");
    }

    private string Enclose(string command) => _commandStart + ByteNames.Expand(command) + CommandEnd;

    private string TrimReplyEnd(string text) => text.TrimEnd(_replyEnds);

    private int MeasurePrompt(ReadOnlySpan<char> text)
    {
        foreach (var prompt in _prompts)
        {
            if (text.StartsWith(prompt, StringComparison.OrdinalIgnoreCase))
            {
                return prompt.Length;
            }
        }

        return 0;
    }
}
