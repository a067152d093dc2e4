namespace FleetControl.Simulator.Panasonic;

/// <summary>The two spellings of a command: <c>OSH:1</c>, and the extended <c>VXX:LNSI7=+00100</c>, whose code includes its key.</summary>
internal static class CommandText
{
    public static (string Code, string? Parameter) Split(string text)
    {
        var parts = text.Split(Separator(text), 2);
        return (parts[0], parts.ElementAtOrDefault(1));
    }

    public static string Echo(string code, string parameter) => $"{code}{Separator(code)}{parameter}";

    /// <summary>The answer to a query: only an extended one names what it is about.</summary>
    public static string Report(string code, string value) => IsExtended(code) ? $"{code[4..]}={value}" : value;

    private static bool IsExtended(string text) => text is ['V', 'X', 'X', ':', ..] or ['Q', 'V', 'X', ':', ..];

    private static char Separator(string text) => IsExtended(text) ? '=' : ':';
}
