using System.Text.RegularExpressions;

namespace FleetControl.Domain.Text;

/// <summary>
/// People's words for what the API and the stored history say in their own. They are worked out from the text, so that
/// scripts get what they always got, and runs of any age read alike.
/// </summary>
internal static partial class ScreenWords
{
    public const string SwitchedOff = "switched off";
    public const string WaitingForPower = "waiting for power to be on";
    public const string LeftOff = "left off, to spare its lamp";

    private const string Blocked = "blocked";
    private const string ActionWhileOff = "not possible while power is off";

    private static readonly string[] OffReasons = [WaitingForPower, LeftOff, ActionWhileOff];

    public static string StateOf<T>(T state, string? reason)
        where T : struct, Enum => StateOf(Wording.Word(state), reason);

    /// <summary>What is blocked because the device is off is "switched off".</summary>
    public static string StateOf(string state, string? reason) =>
        state == Blocked && reason is not null && IsAboutBeingOff(reason) ? SwitchedOff : state;

    /// <summary>For a line of history, which has the state and then its reason in brackets.</summary>
    public static string WithStateWords(string message) =>
        IsAboutBeingOff(message)
            ? message.Replace($": {Blocked} (", $": {SwitchedOff} (", StringComparison.Ordinal)
            : message;

    /// <summary>Replaces each input that a message gives by its code, as in "no signal on 31".</summary>
    public static string WithInputTitles(string message, Func<string, string> titleOf) =>
        InputCode().Replace(message, code => titleOf(code.Value));

    /// <summary>A setting's own reason lacks the name in front, which shows that its value is an input.</summary>
    public static string ReasonOf(string setting, string reason, Func<string, string> withInputTitles)
    {
        var prefix = $"{setting}: ";
        return withInputTitles(prefix + reason)[prefix.Length..];
    }

    private static bool IsAboutBeingOff(string reason) =>
        OffReasons.Any(words => reason.Contains(words, StringComparison.Ordinal));

    [GeneratedRegex(
        @"\b[0-9][0-9a-z]?\b(?<=(?:signal on |(?<![\w-])input(?:=| to | from | from \w+ to | to \w+ \(now "
            + @"|: changed at the device to |: left at |: the device did not take ))\w+)"
    )]
    private static partial Regex InputCode();
}
