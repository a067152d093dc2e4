using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>mqtt</c> of venue.yaml.</summary>
internal static partial class MqttReader
{
    public const string Key = "mqtt";

    private const int PlainPort = 1883;
    private const int TlsPort = 8883;
    private const int MaxPrefixLength = 64;
    private const int MaxLoginLength = 4096;

    private static readonly string[] Keys =
    [
        "broker",
        "user",
        "password",
        "prefix",
        "ca",
        "discovery",
        "discovery-prefix",
    ];

    public static MqttSettings? Read(YamlNode? node, Problems problems)
    {
        if (node is null)
        {
            return null;
        }

        var fields = new YamlFields(node, Key, problems, Keys);
        fields.Require("broker", example: "\"mqtt://192.0.2.30:1883\"");
        var broker = fields.ReadText("broker") is { } address ? ReadBroker(address, problems) : null;

        // The other keys are checked even so, as one pass reports every mistake.
        var settings = (broker ?? new MqttSettings(Host: "", TlsPort, UsesTls: true)) with
        {
            User = ReadUser(fields, problems),
            Password = ReadPassword(fields, problems),
            Prefix = ReadPrefix(fields, "prefix", problems) ?? MqttSettings.DefaultPrefix,
            Authority = ReadAuthority(fields, broker?.UsesTls ?? true, problems),
            HasDiscovery = fields.ReadBoolean("discovery") ?? true,
            DiscoveryPrefix = ReadPrefix(fields, "discovery-prefix", problems) ?? MqttSettings.DefaultDiscoveryPrefix,
        };
        return broker is null ? null : settings;
    }

    /// <summary>A wrong address is not quoted back: it may hold a password.</summary>
    private static MqttSettings? ReadBroker(SourceText source, Problems problems)
    {
        if (source.Text.Contains('@', StringComparison.Ordinal))
        {
            problems.Add(source.Location, "Take the login out of 'broker', and give it as 'user' and 'password'.");
            return null;
        }

        var hasScheme = source.Text.Contains("://", StringComparison.Ordinal);
        var text = hasScheme ? source.Text : $"mqtt://{source.Text}";
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || !IsHostAndPort(url) || UsesTls(url) is not { } tls)
        {
            problems.Add(
                source.Location,
                "This is not the address of a broker. Write it as mqtt://HOST:1883, or as mqtts://HOST:8883 for TLS."
            );
            return null;
        }

        var usualPort = tls ? TlsPort : PlainPort;
        return new MqttSettings(url.IdnHost, url.IsDefaultPort ? usualPort : url.Port, tls);
    }

    private static bool IsHostAndPort(Uri url) =>
        url is { Host.Length: > 0, Port: not 0, PathAndQuery: "" or "/", Fragment: "" };

    /// <returns>Null for a scheme that no MQTT client uses for TCP.</returns>
    private static bool? UsesTls(Uri url) =>
        url.Scheme switch
        {
            "mqtt" or "tcp" => false,
            "mqtts" or "ssl" or "tls" => true,
            _ => null,
        };

    private static string? ReadUser(YamlFields fields, Problems problems) =>
        ReadLoginPart(fields, "user", problems)?.GetPlainText();

    private static Secret? ReadPassword(YamlFields fields, Problems problems)
    {
        if (fields.Has("password"))
        {
            fields.Require("user", example: "fleet");
        }

        return ReadLoginPart(fields, "password", problems);
    }

    private static Secret? ReadLoginPart(YamlFields fields, string key, Problems problems)
    {
        if (fields.ReadText(key) is not { Text.Length: > 0 } source)
        {
            return null;
        }

        if (source.Text.Length > MaxLoginLength)
        {
            problems.Add(source.Location, $"The {key} is over the limit of {MaxLoginLength} characters. Shorten it.");
            return null;
        }

        return Secrets.Resolve(source, problems);
    }

    private static string? ReadPrefix(YamlFields fields, string key, Problems problems)
    {
        if (fields.ReadText(key) is not { } source)
        {
            return null;
        }

        var prefix = source.Text.TrimEnd('/');
        if (prefix.Length <= MaxPrefixLength && PrefixPattern().IsMatch(prefix))
        {
            return prefix;
        }

        problems.Add(
            source.Location,
            $"{key} cannot be {Wording.Quote(source.Text)}. Use up to {MaxPrefixLength} letters, digits, dots, "
                + "dashes and underscores, with a slash between levels, such as museum/dome."
        );
        return null;
    }

    /// <summary>A file is opened only to connect, as the venue is also checked in copies that lack it.</summary>
    private static string? ReadAuthority(YamlFields fields, bool usesTls, Problems problems)
    {
        if (fields.ReadText("ca") is not { Text.Length: > 0 } source)
        {
            return null;
        }

        if (FindAuthorityProblem(source.Text, usesTls) is { } problem)
        {
            problems.Add(source.Location, problem);
        }

        return source.Text;
    }

    private static string? FindAuthorityProblem(string text, bool usesTls)
    {
        if (text.Contains("PRIVATE KEY", StringComparison.Ordinal))
        {
            return "This is a private key, which must stay where it was made. Give the authority's certificate alone.";
        }

        if (!usesTls)
        {
            return "A certificate authority is of use only with TLS. Begin the broker's address with mqtts://.";
        }

        if (PemCertificates.IsPem(text) && PemCertificates.Parse(text) is null)
        {
            return "This is not a whole certificate. Paste all of it, with its BEGIN and END lines.";
        }

        return null;
    }

    [GeneratedRegex(@"^[\p{L}\p{N}_.-]+(/[\p{L}\p{N}_.-]+)*\z")]
    private static partial Regex PrefixPattern();
}
