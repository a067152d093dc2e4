namespace FleetControl.Protocols.PlainText;

/// <summary>The profile keys of the text protocol, which docs/devices/text.md explains.</summary>
internal static class TextKeys
{
    public const string Port = "port";
    public const string CommandStart = "command-start";
    public const string CommandEnd = "command-end";
    public const string ReplyEnd = "reply-end";
    public const string Prompt = "prompt";
    public const string Echo = "echo";
    public const string Reply = "reply";
    public const string Ack = "ack";
    public const string Refusals = "refusals";
    public const string Ignore = "ignore";
    public const string Never = "never";
    public const string Probe = "probe";
    public const string Unasked = "unasked";
    public const string Assume = "assume";
    public const string Takes = "takes";

    /// <summary>In place of a command's start or end, or of an acknowledgement: there is none.</summary>
    public const string None = "none";

    public static bool IsNone(string text) => text.Equals(None, StringComparison.OrdinalIgnoreCase);
}
