using System.Net;
using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;

namespace FleetControl.Venues.Devices;

/// <summary>Parses the scheme, the host, the port and the options of a network link.</summary>
internal static partial class NetworkLinkParser
{
    private const int IPv4PartCount = 4;

    private static readonly WholeNumbers Ports = new(1, IPEndPoint.MaxPort);

    /// <param name="scheme">Empty for the model's usual one.</param>
    /// <param name="target">The host, with or without a port.</param>
    /// <param name="portCell">A port given in a column of its own.</param>
    public static LinkParseResult Parse(
        string scheme,
        string target,
        string? portCell,
        string[] options,
        Profile profile
    )
    {
        var family = Families.Of(profile);
        if (options.Except(family.LinkOptions).FirstOrDefault() is { } unknownOption)
        {
            return RefuseOption(unknownOption, profile);
        }

        var schemes = family.SchemesOf(profile);
        var (hostText, portInLink) = SplitTarget(target);
        var host = NormalizeHost(hostText);
        var (knownScheme, defaultPort) =
            scheme == "" ? schemes[0] : schemes.FirstOrDefault(known => known.Scheme == scheme);
        if (knownScheme is null)
        {
            return RefuseScheme(scheme, host, profile);
        }

        if (host is null)
        {
            return LinkParseResult.Failure(
                $"{Wording.Quote(target)} is not a host name or an IP address. "
                    + "Write a link such as tcp://192.0.2.10:4001."
            );
        }

        var portText = portInLink ?? portCell;
        var givenOrDefaultPort = portText is null ? defaultPort : ParsePort(portText);
        if (givenOrDefaultPort is not { } port)
        {
            return RefusePort(portText, knownScheme, host, profile);
        }

        if (portCell is not null && ParsePort(portCell) != port)
        {
            return LinkParseResult.Failure(
                $"The link says port {port}, and the column port says {Wording.Quote(portCell)}. Keep one."
            );
        }

        return LinkParseResult.Success(new LinkAddress.Network(knownScheme, host, port, string.Join('&', options)));
    }

    /// <returns>An empty host if the text is not a host with or without a port.</returns>
    public static (string Host, string? Port) SplitTarget(string target)
    {
        var parts = HostAndPortPattern().Match(target).Groups;
        return (parts["host"].Value, parts["port"].Success ? parts["port"].Value : null);
    }

    public static int? ParsePort(string text) => (int?)Ports.Parse(text)?.Number;

    /// <summary>An IPv6 address needs brackets in a link.</summary>
    public static string FormatHost(string host) => host.Contains(':', StringComparison.Ordinal) ? $"[{host}]" : host;

    /// <returns>A sentence with a space before it, or nothing if the model has no network port of its own.</returns>
    private static string SuggestOwnPort(string? host, Profile profile)
    {
        var (scheme, port) = Families.Of(profile).SchemesOf(profile)[0];
        if (host is null || port is null)
        {
            return "";
        }

        return $" For the device's own network port, write {scheme}://{FormatHost(host)}:{port}.";
    }

    private static LinkParseResult RefuseOption(string option, Profile profile)
    {
        var name = option.Split('=')[0];
        var knownOptions = Families.Of(profile).LinkOptions;
        var advice = knownOptions.IsEmpty
            ? "A baud rate is set in the serial server itself. So are parity, stop bits, DTR and RTS."
            : $"Choose {Wording.OneOf(knownOptions)}.";
        return LinkParseResult.Failure(
            $"{Wording.Quote(name)} cannot be given so in a network link of {profile.Model}. {advice}"
        );
    }

    private static LinkParseResult RefuseScheme(string scheme, string? host, Profile profile)
    {
        var family = Families.Of(profile);
        var knownSchemes = family.SchemesOf(profile).Select(known => known.Scheme).ToList();
        if (family.SupportsSerial)
        {
            knownSchemes.Add(SerialLinkParser.Scheme);
        }

        var advice = Wording.Suggest(scheme, knownSchemes) + SuggestOwnPort(host, profile);
        return LinkParseResult.Failure(
            $"{profile.Model} cannot be reached by {Wording.Quote(scheme + "://")}. {advice}"
        );
    }

    private static LinkParseResult RefusePort(string? portText, string scheme, string host, Profile profile)
    {
        if (portText is null)
        {
            return LinkParseResult.Failure(
                "The link needs a port: the one that the serial server or the device listens on, "
                    + $"as in {scheme}://{FormatHost(host)}:4001."
                    + SuggestOwnPort(host, profile)
            );
        }

        return LinkParseResult.Failure(
            $"The port cannot be {Wording.Quote(portText)}. {Ports.SuggestCorrection(portText)}"
        );
    }

    /// <returns>Null if the text is neither a host name nor an IP address.</returns>
    private static string? NormalizeHost(string text)
    {
        var host = text.ToLowerInvariant();
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            return null;
        }

        return LooksLikeIPv4(host) ? NormalizeIPv4(host) : host;
    }

    /// <summary>Also with a letter O or l in one of its four numbers.</summary>
    private static bool LooksLikeIPv4(string host)
    {
        if (host.All(character => char.IsAsciiDigit(character) || character == '.'))
        {
            return true;
        }

        var hasFourParts = host.Count('.') == IPv4PartCount - 1;
        if (!hasFourParts)
        {
            return false;
        }

        var partsWithLetters = host.Split('.').Count(part => !part.All(char.IsAsciiDigit));
        return partsWithLetters == 1;
    }

    /// <summary>Projector menus show 192.168.000.010. The system would read those zeros as octal.</summary>
    private static string? NormalizeIPv4(string host)
    {
        var parts = host.Split('.').Select(TextCoding.ParseInteger).ToList();
        var isValid = parts.Count == IPv4PartCount && parts.TrueForAll(part => part is >= 0 and <= byte.MaxValue);
        return isValid ? string.Join('.', parts) : null;
    }

    [GeneratedRegex(@"^(?:\[(?<host>[0-9a-fA-F:.]+)\]|(?<host>[^:/\s]+))(?:\s*:\s*(?<port>[^:/]*))?$")]
    private static partial Regex HostAndPortPattern();
}
