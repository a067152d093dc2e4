using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>Where a PostgreSQL database is. It prints without its login.</summary>
internal sealed class PostgresAddress
{
    private const string Example = "\"Host=db.example;Database=fleet;Username=fleet;Password=...\"";

    private readonly NpgsqlConnectionStringBuilder _parts;

    private PostgresAddress(NpgsqlConnectionStringBuilder parts) => _parts = parts;

    public string Pooled => _parts.ConnectionString;

    /// <summary>For a session that holds a lock, which must end when the connection is closed.</summary>
    public string Unpooled => new NpgsqlConnectionStringBuilder(Pooled) { Pooling = false }.ConnectionString;

    /// <param name="text">A connection string or a postgres:// URL. A refusal never quotes it, as it may hold a password.</param>
    public static PostgresAddress Parse(string text)
    {
        try
        {
            var parts = new NpgsqlConnectionStringBuilder(
                $"Timeout=5;Command Timeout=10;Maximum Pool Size=16;GSS Encryption Mode=Disable;Application Name=fleetctl;{FromUrl(text) ?? text}"
            );
            return string.IsNullOrWhiteSpace(parts.Host) ? throw new FormatException() : new PostgresAddress(parts);
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or OverflowException)
        {
            throw new StorageException(
                $"--postgres cannot be read. Write it as {Example}, or as postgres://fleet@db.example/fleet."
            );
        }
    }

    public override string ToString() =>
        $"the PostgreSQL database {_parts.Database ?? _parts.Username} at {_parts.Host}:{_parts.Port}";

    private static string? FromUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("postgres" or "postgresql"))
        {
            return null;
        }

        var login = url
            .UserInfo.Split(':', 2, StringSplitOptions.RemoveEmptyEntries)
            .Select(Uri.UnescapeDataString)
            .ToList();
        var parts = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.IsDefaultPort ? NpgsqlConnection.DefaultPort : url.Port,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = login.ElementAtOrDefault(0),
            Password = login.ElementAtOrDefault(1),
        };
        foreach (
            var option in url
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
        )
        {
            parts[option[0]] =
                option[0] == "sslmode"
                    ? option[^1].Replace("-", "", StringComparison.Ordinal)
                    : Uri.UnescapeDataString(option[^1]);
        }

        return parts.ConnectionString;
    }
}
