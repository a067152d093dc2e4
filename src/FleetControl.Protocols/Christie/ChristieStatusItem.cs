using System.Text.RegularExpressions;

namespace FleetControl.Protocols.Christie;

/// <summary>One line of the projector's status system.</summary>
internal sealed partial record ChristieStatusItem(int Index, int State, string Value, string Label)
{
    private const int Fine = 0;
    private const int Warning = 1;
    private const int Error = 2;

    /// <summary>Null if the item is fine.</summary>
    public ReportedAlarm? Alarm => State == Fine ? null : new ReportedAlarm(Label, IsError: State != Warning, Value);

    /// <summary>Reads data such as <c>002 000 "21 °C" "Air Intake Temperature"</c>.</summary>
    public static ChristieStatusItem? Parse(string data)
    {
        if (ReplyPattern().Match(data) is not { Success: true } match)
        {
            return null;
        }

        return new ChristieStatusItem(
            ReadNumber(match, "index"),
            ReadNumber(match, "state"),
            ChristieText.Unescape(match.Groups["value"].Value),
            ChristieText.Unescape(match.Groups["label"].Value)
        );
    }

    /// <summary>Reads a notice such as <c>System Warning: (SST+LAMP?001) Lamp Hours = N/A</c>.</summary>
    /// <returns>Null if it is not about a status item.</returns>
    public static (string Code, ChristieStatusItem Item)? FindIn(ChristieFrame.Notice notice)
    {
        if (NoticePattern().Match(notice.Text) is not { Success: true } match)
        {
            return null;
        }

        var item = new ChristieStatusItem(
            ReadNumber(match, "index"),
            StateOf(notice),
            match.Groups["value"].Value.Trim(),
            match.Groups["label"].Value.Trim()
        );
        return (match.Groups["code"].Value.ToUpperInvariant(), item);
    }

    private static int StateOf(ChristieFrame.Notice notice)
    {
        if (!notice.IsBadNews)
        {
            return Fine;
        }

        return notice.Text.StartsWith("System Warning", StringComparison.OrdinalIgnoreCase) ? Warning : Error;
    }

    private static int ReadNumber(Match match, string group) =>
        TextCoding.ParseInteger(match.Groups[group].Value)!.Value;

    [GeneratedRegex(
        $"^(?<index>[0-9]{{1,6}}) +(?<state>[0-9]{{1,6}}) +\"(?<value>{ChristieText.QuotedPattern})\""
            + $"(?: *\"(?<label>{ChristieText.QuotedPattern})\")?"
    )]
    private static partial Regex ReplyPattern();

    [GeneratedRegex($@"\((?<code>{ChristieText.CodePattern})\?(?<index>[0-9]{{1,6}})\)(?<label>[^=]*)=?(?<value>.*)")]
    private static partial Regex NoticePattern();
}
