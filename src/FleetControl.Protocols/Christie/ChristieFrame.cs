using System.Text.RegularExpressions;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Christie;

/// <summary>A message from the projector. An echo of a command is none.</summary>
internal abstract partial record ChristieFrame
{
    /// <returns>Null if the frame is nothing that a projector sends.</returns>
    public static ChristieFrame? Parse(string frame)
    {
        if (ReplyPattern().Match(frame) is { Success: true } reply)
        {
            return new Reply(reply.Groups["code"].Value.ToUpperInvariant(), reply.Groups["data"].Value.Trim());
        }

        if (NumberedPattern().Match(frame) is not { Success: true } numbered)
        {
            return null;
        }

        var number = TextCoding.ParseInteger(numbered.Groups["number"].Value)!.Value;
        var text = ChristieText.Unescape(numbered.Groups["text"].Value);
        if (!numbered.Groups["error"].Success)
        {
            return new Notice(text, IsBadNews: false);
        }

        return number == 0 ? new Notice(text, IsBadNews: true) : new Error(number, text);
    }

    /// <summary>Whether it can be part of the answer to this command.</summary>
    public abstract bool Answers(string command);

    [GeneratedRegex($"^ *(?<code>{ChristieText.CodePattern}) *!(?<data>.*)", RegexOptions.Singleline)]
    private static partial Regex ReplyPattern();

    [GeneratedRegex(
        $"^[0-9 ]*(?:(?<error>ERR)|FYI) ?(?<number>[0-9]{{1,5}})[0-9 ]*(?:\"(?<text>{ChristieText.QuotedPattern})\")?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberedPattern();

    [GeneratedRegex($"^({ChristieText.CodePattern}):")]
    private static partial Regex FailedCodePattern();

    /// <summary>As in <c>PWR!001 "On"</c>.</summary>
    internal sealed record Reply(string Code, string Data) : ChristieFrame
    {
        /// <summary>Null unless it is a line of a status group.</summary>
        public ChristieStatusItem? Item { get; } = ChristieStatusItem.Parse(Data);

        public override bool Answers(string command)
        {
            if (Code != ChristieText.CodeOf(command))
            {
                return false;
            }

            return Item is null || ChristieText.IndexOf(command) is not { } index || index == Item.Index;
        }
    }

    /// <summary>A command has failed. The text usually begins with its code.</summary>
    internal sealed record Error(int Number, string Text) : ChristieFrame
    {
        private const int UnknownRequest = 9;

        /// <summary>In no manual. Two controllers for real units expect this of a status group that is empty.</summary>
        public bool IsEmptyGroup => Text.Contains("no status items", StringComparison.OrdinalIgnoreCase);

        public override bool Answers(string command)
        {
            var failedCode = FailedCodePattern().Match(Text).Groups[1].Value;
            return ChristieText.CodeOf(command).StartsWith(failedCode, StringComparison.OrdinalIgnoreCase);
        }

        public DeviceReply.Refused ToRefusal() =>
            new(GetKind(), DeviceText.Tidy($"error {Number}, {Text}").TrimEnd(','));

        private RefusalKind GetKind() =>
            Number switch
            {
                // Parameters, a channel that does not exist, and a bad value.
                (>= 3 and <= 6) or 104 => RefusalKind.BadValue,

                // An item may be missing only in this state.
                UnknownRequest when IsEmptyGroup => RefusalKind.NotNow,

                // No such control or subcontrol, the wrong type of control, and not implemented.
                UnknownRequest or (>= 101 and <= 103) or 115 => RefusalKind.Unsupported,

                // An inner link, the hardware, a file or the memory.
                >= 111 and <= 114 => RefusalKind.Fault,
                _ => RefusalKind.NotNow,
            };
    }

    /// <summary>Is sent unasked. Bad news comes as <c>ERR00000</c>, which is no failed command.</summary>
    internal sealed record Notice(string Text, bool IsBadNews) : ChristieFrame
    {
        public override bool Answers(string command) => false;
    }
}
