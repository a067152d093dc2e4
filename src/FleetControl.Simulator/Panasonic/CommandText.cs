namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// The two spellings of a command: <c>OSH:1</c>, and the extended <c>VXX:LNSI7=+00100</c>, whose code includes its key.
/// </summary>
internal static class CommandText
{
    public const string ExtendedWritePrefix = "VXX:";
    public const string ExtendedQueryPrefix = "QVX:";

    public static bool IsQuery(string text) => text.StartsWith('Q');

    public static (string Code, string? Parameter) Split(string text)
    {
        var parts = text.Split(GetSeparator(text), count: 2);
        return (parts[0], parts.ElementAtOrDefault(1));
    }

    public static string FormatEcho(string code, string parameter) => $"{code}{GetSeparator(code)}{parameter}";

    /// <summary>Only the answer to an extended query names what it is about.</summary>
    public static string FormatQueryAnswer(string code, string value)
    {
        if (!IsExtended(code))
        {
            return value;
        }

        var key = code[ExtendedQueryPrefix.Length..];
        return $"{key}={value}";
    }

    private static bool IsExtended(string text) =>
        text.StartsWith(ExtendedWritePrefix, StringComparison.Ordinal)
        || text.StartsWith(ExtendedQueryPrefix, StringComparison.Ordinal);

    private static char GetSeparator(string text) => IsExtended(text) ? '=' : ':';
}
