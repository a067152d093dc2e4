using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;

namespace FleetControl.Venues.Devices;

/// <summary>Turns an address from a browser or a terminal program into the link that the model is driven on.</summary>
internal static partial class PastedLinkParser
{
    private const string UsualScheme = "";
    private const int TelnetPort = 23;

    private static readonly int?[] WebPorts = [80, 443];

    /// <summary>Browsers hide the scheme, so a host followed by a page counts too.</summary>
    public static bool IsWebAddress(string scheme, string target) =>
        scheme is "http" or "https" || (scheme == "" && HostAndPagePattern().IsMatch(target));

    /// <summary>Telnet, or the name of the model's protocol, as in <c>pjlink://</c>.</summary>
    public static bool IsTerminalAddress(string scheme, Profile profile) =>
        scheme == "telnet" || scheme == Families.Of(profile).Name;

    /// <summary>Only the host counts: the port, the path and the parameters are those of a web page.</summary>
    public static LinkParseResult ParseWebAddress(string target, string? portCell, string[] options, Profile profile)
    {
        var hostAndPort = target.Split('/', '#')[0];
        var (host, webPort) = NetworkLinkParser.SplitTarget(hostAndPort);
        var bareHost = host.Length == 0 ? hostAndPort : NetworkLinkParser.FormatHost(host);
        var controlPort = IsWebPort(portCell, webPort) ? null : portCell;

        var optionNames = Families.Of(profile).LinkOptions.Select(NameOf).ToList();
        var linkOptions = options.Where(option => optionNames.Contains(NameOf(option))).ToArray();
        return NetworkLinkParser.Parse(SchemeFor(controlPort, profile), bareHost, controlPort, linkOptions, profile);
    }

    /// <summary>The port counts, unless it is only Telnet's default and the model has one of its own.</summary>
    public static LinkParseResult ParseTerminalAddress(
        string target,
        string? portCell,
        string[] options,
        Profile profile
    )
    {
        var (host, port) = NetworkLinkParser.SplitTarget(target);
        var hasOwnPort = Families.Of(profile).SchemesOf(profile)[0].Port is not null;
        if (hasOwnPort && port is not null && NetworkLinkParser.ParsePort(port) == TelnetPort)
        {
            return NetworkLinkParser.Parse(UsualScheme, NetworkLinkParser.FormatHost(host), portCell, options, profile);
        }

        return NetworkLinkParser.Parse(SchemeFor(port ?? portCell, profile), target, portCell, options, profile);
    }

    private static string NameOf(string option) => option.Split('=')[0];

    private static bool IsWebPort(string? portCell, string? webPort) =>
        portCell is not null && (portCell == webPort || WebPorts.Contains(NetworkLinkParser.ParsePort(portCell)));

    /// <summary>Any port but the model's own is taken for a serial server's.</summary>
    private static string SchemeFor(string? port, Profile profile)
    {
        var ownPort = Families.Of(profile).SchemesOf(profile)[0].Port;
        var isOwnPort = port is null || NetworkLinkParser.ParsePort(port) == ownPort;
        return isOwnPort ? UsualScheme : LinkSchemes.Tcp;
    }

    [GeneratedRegex(@"^[^/:.]+\.[^/:]+/[a-zA-Z#]", RegexOptions.NonBacktracking)]
    private static partial Regex HostAndPagePattern();
}
