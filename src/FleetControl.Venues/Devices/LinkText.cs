using System.Text.RegularExpressions;

namespace FleetControl.Venues.Devices;

/// <summary>A link as it is written, whether or not it is right for a model.</summary>
internal static partial class LinkText
{
    /// <summary>The columns that can hold a part of the link.</summary>
    public static IReadOnlyList<string> Parts { get; } =
    [ColumnNames.Host, ColumnNames.Port, ColumnNames.Baud, ColumnNames.Parity];

    /// <summary>Puts the cells link or host, port, baud and parity into one text.</summary>
    public static string Join(Func<string, string?> getCell)
    {
        var port = getCell(ColumnNames.Port);
        var text = getCell(ColumnNames.Link) ?? getCell(ColumnNames.Host) ?? port ?? "";
        if (IsSerial(text))
        {
            text = WithOption(text, ColumnNames.Baud, getCell(ColumnNames.Baud));
            return WithOption(text, ColumnNames.Parity, getCell(ColumnNames.Parity));
        }

        var host = PartsPattern().Match(text).Groups["host"];
        return port is null || port == text || HasPort(text) ? text : text.Insert(host.Index + host.Length, $":{port}");
    }

    /// <summary>In lower case. For a serial link it is the port.</summary>
    public static string HostOf(string text)
    {
        var host = IsSerial(text) ? text.Split('?')[0] : PartsPattern().Match(text).Groups["host"].Value;
        return host.ToLowerInvariant();
    }

    public static bool HasPort(string text) => PartsPattern().Match(text).Groups["port"].Success;

    public static bool IsSerial(string text) =>
        text.StartsWith($"{SerialLinkParser.Scheme}:", StringComparison.OrdinalIgnoreCase)
        || SerialLinkParser.IsPortName(text.Split('?')[0]);

    private static string WithOption(string text, string name, string? value)
    {
        if (value is null || text.Contains($"{name}=", StringComparison.OrdinalIgnoreCase))
        {
            return text;
        }

        var separator = text.Contains('?', StringComparison.Ordinal) ? '&' : '?';
        return $"{text}{separator}{name}={value}";
    }

    [GeneratedRegex(@"^(?:[a-zA-Z]+://)?\s*(?<host>\[[^\]]*\]|[^:/?#\s]*)(?<port>\s*:)?")]
    private static partial Regex PartsPattern();
}
