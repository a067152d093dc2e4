using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>Where a PostgreSQL database is. It prints without its login.</summary>
internal sealed class PostgresAddress
{
    private const string Example = "\"Host=db.example;Database=fleet;Username=fleet;Password=...\"";

    /// <summary>These come first in the connection string, so that the user's own settings override them.</summary>
    private const string Defaults =
        "Timeout=5;Command Timeout=10;Maximum Pool Size=16;GSS Encryption Mode=Disable;Application Name=fleetctl";

    private readonly NpgsqlConnectionStringBuilder _settings;

    private PostgresAddress(NpgsqlConnectionStringBuilder settings) => _settings = settings;

    public string PooledConnectionString => _settings.ConnectionString;

    /// <summary>For a session that holds a lock, which must end when the connection is closed.</summary>
    public string UnpooledConnectionString =>
        new NpgsqlConnectionStringBuilder(PooledConnectionString) { Pooling = false }.ConnectionString;

    /// <param name="text">
    /// A connection string or a postgres:// URL. A refusal never quotes it, as it may hold a password.
    /// </param>
    public static PostgresAddress Parse(string text)
    {
        var settings = TryParseSettings(text);
        if (settings is null || string.IsNullOrWhiteSpace(settings.Host))
        {
            throw new StorageException(
                $"--postgres cannot be read. Write it as {Example}, or as postgres://fleet@db.example/fleet."
            );
        }

        return new PostgresAddress(settings);
    }

    public override string ToString() =>
        $"the PostgreSQL database {_settings.Database ?? _settings.Username} at {_settings.Host}:{_settings.Port}";

    private static NpgsqlConnectionStringBuilder? TryParseSettings(string text)
    {
        try
        {
            var connectionString = TryConvertUrl(text) ?? text;
            return new NpgsqlConnectionStringBuilder($"{Defaults};{connectionString}");
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <returns>The connection string; null if the text is not a PostgreSQL URL.</returns>
    private static string? TryConvertUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("postgres" or "postgresql"))
        {
            return null;
        }

        var escapedLogin = url.UserInfo.Split(':', 2);
        var login = Array.ConvertAll(escapedLogin, Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.IsDefaultPort ? NpgsqlConnection.DefaultPort : url.Port,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = login[0].Length > 0 ? login[0] : null,
            Password = login.ElementAtOrDefault(1),
        };

        var options = url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
        foreach (var option in options)
        {
            var nameAndValue = option.Split('=', 2);
            var name = nameAndValue[0];
            settings[name] = ConvertOptionValue(name, nameAndValue[^1]);
        }

        return settings.ConnectionString;
    }

    /// <summary>A URL says <c>sslmode=verify-full</c> where Npgsql says <c>VerifyFull</c>.</summary>
    private static string ConvertOptionValue(string name, string value) =>
        name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : Uri.UnescapeDataString(value);
}
