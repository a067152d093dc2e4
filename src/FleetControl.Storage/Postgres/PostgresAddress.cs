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
        // An option that has slipped into a name would be printed with it, and may be the password.
        if (settings is null || string.IsNullOrWhiteSpace(settings.Host) || HasOptionInName(settings))
        {
            throw new StorageException(
                $"--postgres cannot be read. Write it as {Example}, or as postgres://fleet@db.example/fleet. "
                    + "In a URL, options follow a ?. A password's / is written %2F, and its ? is %3F."
            );
        }

        ThrowIfMissing(settings.RootCertificate, "root certificate (sslrootcert)");
        ThrowIfMissing(settings.SslCertificate, "client certificate (sslcert)");
        ThrowIfMissing(settings.SslKey, "client key (sslkey)");

        return new PostgresAddress(settings);
    }

    public override string ToString()
    {
        var hasSeveralHosts = _settings.Host!.Contains(',');
        var place = hasSeveralHosts ? _settings.Host : $"{_settings.Host}:{_settings.Port}";
        return $"the PostgreSQL database {_settings.Database ?? _settings.Username} at {place}";
    }

    private static bool HasOptionInName(NpgsqlConnectionStringBuilder settings) =>
        $"{settings.Host} {settings.Database} {settings.Username}".Contains(
            "password=",
            StringComparison.OrdinalIgnoreCase
        );

    /// <summary>The driver would report it as a passing fault, and a server would wait for ever.</summary>
    private static void ThrowIfMissing(string? path, string what)
    {
        if (!string.IsNullOrEmpty(path) && !File.Exists(path))
        {
            throw new StorageException($"The {what} in --postgres is not there. Give the full path of its file.");
        }
    }

    private static NpgsqlConnectionStringBuilder? TryParseSettings(string text)
    {
        try
        {
            var connectionString = PostgresUrl.IsUrl(text) ? PostgresUrl.ToConnectionString(text) : text;
            return new NpgsqlConnectionStringBuilder($"{Defaults};{connectionString}");
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or OverflowException)
        {
            return null;
        }
    }
}
