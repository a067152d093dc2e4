using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Venues.Devices;

/// <summary>Parses links as people write them: a URL, a bare host, host:port, COM3 or /dev/ttyUSB0.</summary>
internal static partial class LinkAddressParser
{
    /// <param name="port">A port given in a column of its own.</param>
    public static bool TryParse(
        string text,
        string? port,
        Profile profile,
        [NotNullWhen(true)] out LinkAddress? link,
        [NotNullWhen(false)] out string? problem
    )
    {
        var result = Parse(text, port, profile);
        link = result.Link;
        problem = result.Problem;
        return link is not null;
    }

    private static LinkParseResult Parse(string text, string? port, Profile profile)
    {
        if (text.Contains('@', StringComparison.Ordinal))
        {
            // Not quoted back: it may hold a password.
            return LinkParseResult.Failure("A link cannot hold a login. Put it in the columns user and password.");
        }

        var parts = LinkPattern().Match(text).Groups;
        var scheme = parts["scheme"].Value.ToLowerInvariant();
        var target = parts["target"].Value;
        var query = parts["query"].Value.ToLowerInvariant();
        var options = query.Split('&', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        var isBareSerialPort = scheme == "" && SerialLinkParser.IsPortName(target);
        if (scheme == SerialLinkParser.Scheme || isBareSerialPort)
        {
            return SerialLinkParser.Parse(target, options, profile);
        }

        return NetworkLinkParser.Parse(scheme, target.TrimEnd('/'), port, options, profile);
    }

    [GeneratedRegex(
        @"^(?:(?<scheme>[a-zA-Z]+)://)?\s*(?<target>[^?]*?)\s*(?:\?(?<query>.*))?$",
        RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex LinkPattern();
}

/// <summary>Either a link, or what is wrong with its text.</summary>
internal readonly record struct LinkParseResult(LinkAddress? Link, string? Problem)
{
    public static LinkParseResult Success(LinkAddress link) => new(link, Problem: null);

    public static LinkParseResult Failure(string problem) => new(Link: null, problem);
}
