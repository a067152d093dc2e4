using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;

namespace FleetControl.Venues.Devices;

/// <summary>Links as people write them: a URL, a bare host, host:port, COM3 or /dev/ttyUSB0.</summary>
internal static partial class LinkText
{
    private static readonly int[] Bauds =
    [
        300,
        600,
        1200,
        2400,
        4800,
        9600,
        14400,
        19200,
        38400,
        57600,
        115200,
        230400,
        460800,
        921600,
    ];

    /// <param name="port">A port given in a column of its own.</param>
    public static bool TryParse(
        string text,
        string? port,
        Profile profile,
        [NotNullWhen(true)] out LinkAddress? link,
        [NotNullWhen(false)] out string? problem
    )
    {
        var parts = Parts().Match(text);
        var (scheme, target) = (parts.Groups["scheme"].Value.ToLowerInvariant(), parts.Groups["target"].Value);
        (link, problem) = text switch
        {
            // Not quoted back: it may hold a password.
            _ when text.Contains('@', StringComparison.Ordinal) => (
                null,
                "A link cannot hold a login. Put it in the columns user and password."
            ),
            _ when scheme == "serial" || (scheme == "" && (target.StartsWith('/') || ComPort().IsMatch(target))) =>
                Serial(target, Options(parts.Groups["query"].Value), profile),
            _ => Network(scheme, target.TrimEnd('/'), port, Options(parts.Groups["query"].Value), profile),
        };
        return link is not null;
    }

    private static string[] Options(string query) =>
        query.ToLowerInvariant().Split('&', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static (LinkAddress?, string?) Serial(string port, string[] options, Profile profile)
    {
        port = ComPort().Match(port) is { Success: true } com ? com.Groups["name"].Value.ToUpperInvariant() : port;
        if (!Families.Of(profile).HasSerial)
        {
            return (null, $"{profile.Model} is controlled over the network only. Give its IP address or host name.");
        }

        if (!port.StartsWith('/') && !ComPort().IsMatch(port))
        {
            return (
                null,
                $"{Wording.Quote(port)} is not a serial port. Write serial:///dev/ttyUSB0, with three slashes, or serial://COM3."
            );
        }

        var link = new LinkAddress.Serial(port, profile.Baud);
        foreach (var option in options)
        {
            switch (option.Split('=', StringSplitOptions.TrimEntries))
            {
                case ["baud", var baud] when TextCoding.Integer(baud) is { } rate && Bauds.Contains(rate):
                    link = link with { Baud = rate };
                    break;
                case ["baud", var baud]:
                    return (
                        null,
                        $"{Wording.Quote(baud)} is not a baud rate. The nearest is {Bauds.MinBy(rate => Math.Abs((long)rate - (TextCoding.Integer(baud) ?? profile.Baud)))}."
                    );
                case ["parity", ("none" or "odd" or "even") and var parity]:
                    link = link with { Parity = Enum.Parse<SerialParity>(parity, ignoreCase: true) };
                    break;
                case ["node", var node] when LinkAddress.Serial.IsNodeName(node):
                    link = link with { Node = node };
                    break;
                default:
                    return (
                        null,
                        $"{Wording.Quote(option)} is not an option of a serial link. Write baud=9600, node=NAME, or parity=none, odd or even."
                    );
            }
        }

        return (link, null);
    }

    private static (LinkAddress?, string?) Network(
        string scheme,
        string target,
        string? portColumn,
        string[] options,
        Profile profile
    )
    {
        var offered = Families.Of(profile).LinkOptions;
        if (options.Except(offered).FirstOrDefault() is { } option)
        {
            var cure = offered.IsEmpty
                ? "A baud rate is set in the serial server itself."
                : $"Choose {Wording.OneOf(offered)}.";
            return (
                null,
                $"{Wording.Quote(option.Split('=')[0])} cannot be given so in a network link of {profile.Model}. {cure}"
            );
        }

        var schemes = Families.Of(profile).Schemes(profile);
        var (known, defaultPort) =
            scheme == "" ? schemes[0] : schemes.FirstOrDefault(candidate => candidate.Scheme == scheme);
        if (known is null)
        {
            return (
                null,
                $"{profile.Model} cannot be reached by {Wording.Quote(scheme + "://")}. {Wording.Suggest(scheme, schemes.Select(other => other.Scheme).Concat(Families.Of(profile).HasSerial ? ["serial"] : []))}"
            );
        }

        var parts = HostAndPort().Match(target);
        var host = parts.Groups["host"].Value.ToLowerInvariant();
        if (
            !parts.Success
            || Uri.CheckHostName(host) == UriHostNameType.Unknown
            || (LooksLikeIPv4(host) && !IsIPv4(ref host))
        )
        {
            return (
                null,
                $"{Wording.Quote(target)} is not a host name or an IP address. Write a link such as tcp://192.0.2.10:4001."
            );
        }

        var ports = new WholeNumbers(1, 65535);
        var written = parts.Groups["port"].Success ? parts.Groups["port"].Value : portColumn;
        return (written is null ? defaultPort : (int?)ports.Parse(written)?.Number) switch
        {
            null when written is null => (
                null,
                $"The link needs a port: the one that the serial server or the device listens on, as in {known}://{host}:4001."
            ),
            null => (null, $"The port cannot be {Wording.Quote(written)}. {ports.Cure(written)}"),
            { } port when portColumn is not null && ports.Parse(portColumn)?.Number != port => (
                null,
                $"The link says port {port}, and the column port says {Wording.Quote(portColumn)}. Keep one."
            ),
            { } port => (new LinkAddress.Network(known, host, port, string.Join('&', options)), null),
        };
    }

    /// <summary>Also with a letter O or l in one of its four numbers.</summary>
    private static bool LooksLikeIPv4(string host) =>
        host.All(c => char.IsAsciiDigit(c) || c == '.')
        || (host.Count('.') == 3 && host.Split('.').Count(part => part.All(char.IsAsciiDigit)) == 3);

    /// <summary>Projector menus show 192.168.000.010. The system would read those zeros as octal.</summary>
    private static bool IsIPv4(ref string host)
    {
        var bytes = host.Split('.').Select(TextCoding.Integer).ToList();
        host = string.Join('.', bytes);
        return bytes.Count == 4 && bytes.TrueForAll(part => part is >= 0 and <= 255);
    }

    [GeneratedRegex(
        @"^(?:(?<scheme>[a-zA-Z]+)://)?\s*(?<target>[^?]*?)\s*(?:\?(?<query>.*))?$",
        RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?:\[(?<host>[0-9a-fA-F:.]+)\]|(?<host>[^:/\s]+))(?:\s*:\s*(?<port>[^:/]*))?$")]
    private static partial Regex HostAndPort();

    [GeneratedRegex(@"^/?(?<name>COM[0-9]{1,3}):?$", RegexOptions.IgnoreCase)]
    private static partial Regex ComPort();
}
