using System.Globalization;
using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>Reads postgres://user:password@host:port,host:port/database?option=value, as libpq does.</summary>
internal static class PostgresUrl
{
    private const string SchemeEnd = "://";

    public static bool IsUrl(string text) =>
        text.Split(SchemeEnd, 2) is [var scheme, _] && scheme.Trim().ToLowerInvariant() is "postgres" or "postgresql";

    /// <exception cref="FormatException">It is malformed. The message is not for the user.</exception>
    /// <exception cref="StorageException">An option cannot be used.</exception>
    public static string ToConnectionString(string url)
    {
        var (location, query) = SplitAt(url.Trim().Split(SchemeEnd, 2)[1], '?');
        var (authority, database) = SplitAt(location, '/');
        var loginEnd = authority.LastIndexOf('@');
        if (loginEnd < 0 && authority.Contains(':') && database.Contains('@'))
        {
            throw new FormatException("A slash in the password has ended the host.");
        }

        var (user, password) = SplitAt(authority[..Math.Max(loginEnd, 0)], ':');
        var settings = new NpgsqlConnectionStringBuilder
        {
            Database = UnescapeOrNull(database),
            Username = UnescapeOrNull(user),
            Password = UnescapeOrNull(password),
        };
        SetHosts(settings, authority[(loginEnd + 1)..]);

        var options = query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(ReadOption).ToList();
        var mayHoldPassword = query.Contains('@') || query.Contains("password=", StringComparison.OrdinalIgnoreCase);
        new PostgresUrlOptions(settings, mayQuoteNames: !mayHoldPassword).Apply(options);
        return settings.ConnectionString;
    }

    private static void SetHosts(NpgsqlConnectionStringBuilder settings, string hosts)
    {
        var endpoints = Array.ConvertAll(hosts.Split(','), ReadEndpoint);
        if (endpoints is [var only])
        {
            settings.Host = only.Host.Trim('[', ']');
            settings.Port = only.Port;
            return;
        }

        settings.Host = string.Join(',', endpoints.Select(endpoint => $"{endpoint.Host}:{endpoint.Port}"));
    }

    private static (string Host, int Port) ReadEndpoint(string text)
    {
        var colon = text.LastIndexOf(':');
        var hasPort = colon > text.LastIndexOf(']');
        if (!hasPort || colon == text.Length - 1)
        {
            return (Uri.UnescapeDataString(text.TrimEnd(':')), NpgsqlConnection.DefaultPort);
        }

        var port = ushort.Parse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture);
        return (Uri.UnescapeDataString(text[..colon]), port);
    }

    private static KeyValuePair<string, string> ReadOption(string text)
    {
        var (name, value) = SplitAt(text, '=');
        return KeyValuePair.Create(Uri.UnescapeDataString(name), Uri.UnescapeDataString(value));
    }

    private static (string Before, string After) SplitAt(string text, char separator)
    {
        var parts = text.Split(separator, 2);
        return (parts[0], parts.ElementAtOrDefault(1) ?? "");
    }

    private static string? UnescapeOrNull(string text) => text.Length == 0 ? null : Uri.UnescapeDataString(text);
}
