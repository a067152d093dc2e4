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
        if (text.Contains('@', StringComparison.Ordinal) || SecretPattern().IsMatch(text))
        {
            // Not quoted back: it may hold a password.
            return LinkParseResult.Failure("A link cannot hold a login. Put it in the columns user and password.");
        }

        var parts = LinkPattern().Match(text).Groups;
        var scheme = parts["scheme"].Value.ToLowerInvariant();
        var target = parts["target"].Value;
        var query = parts["query"].Value.ToLowerInvariant();
        var options = query.Split('&', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        var broadcastOptions = Array.FindAll(options, BroadcastOptionParser.IsOption);
        var otherOptions = Array.FindAll(options, option => !BroadcastOptionParser.IsOption(option));
        var result = ParseByScheme(scheme, target, port, otherOptions, profile);
        if (result.Link is null || broadcastOptions.Length == 0)
        {
            return result;
        }

        return BroadcastOptionParser.Apply(result.Link, broadcastOptions, profile);
    }

    private static LinkParseResult ParseByScheme(
        string scheme,
        string target,
        string? port,
        string[] options,
        Profile profile
    )
    {
        var isBareSerialPort = scheme == "" && SerialLinkParser.IsPortName(target);
        if (scheme == SerialLinkParser.Scheme || isBareSerialPort)
        {
            return SerialLinkParser.Parse(target, options, profile);
        }

        if (PastedLinkParser.IsWebAddress(scheme, target))
        {
            return PastedLinkParser.ParseWebAddress(target, port, options, profile);
        }

        if (PastedLinkParser.IsTerminalAddress(scheme, profile))
        {
            return PastedLinkParser.ParseTerminalAddress(target.TrimEnd('/'), port, options, profile);
        }

        return NetworkLinkParser.Parse(scheme, target.TrimEnd('/'), port, options, profile);
    }

    /// <summary>A web address may carry a login as a parameter, and links are stored as they are written.</summary>
    [GeneratedRegex(
        @"[?&;#][^=?&;#]*(?:pass|pw|token|secret|auth|session|sid|key)[^=?&;#]*=",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex SecretPattern();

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
