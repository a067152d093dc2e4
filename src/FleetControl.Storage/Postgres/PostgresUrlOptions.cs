using System.Globalization;
using FleetControl.Domain.Text;
using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>
/// Gives the options of a URL their meaning in libpq. Npgsql's own names work too. No value is quoted.
/// </summary>
/// <param name="mayQuoteNames">False if what looks like a name may be a piece of a password.</param>
internal sealed class PostgresUrlOptions(NpgsqlConnectionStringBuilder settings, bool mayQuoteNames)
{
    private const string SystemRoots = "system";
    private const int MaxTimeoutSeconds = 1024;

    /// <summary>The options that differ only in name, with Npgsql's.</summary>
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["dbname"] = "Database",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["krbsrvname"] = "Kerberos Service Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["user"] = "Username",
    };

    /// <summary>These only tune a connection, and the driver has no such setting or makes the choice itself.</summary>
    private static readonly string[] Ignored =
    [
        "client_encoding",
        "fallback_application_name",
        "keepalives_count",
        "sslcompression",
        "sslsni",
        "tcp_user_timeout",
    ];

    private static readonly Dictionary<string, string> ExpectedValues = new()
    {
        ["channel_binding"] = "disable, prefer or require",
        ["connect_timeout"] = "a number of seconds",
        ["ssl"] = "true",
        ["sslmode"] = "disable, allow, prefer, require, verify-ca or verify-full",
        ["target_session_attrs"] = "any, read-write or primary, as the server writes",
    };

    private bool _hasSslMode;

    public void Apply(IEnumerable<KeyValuePair<string, string>> options)
    {
        foreach (var (name, value) in options)
        {
            try
            {
                Set(name, value);
            }
            catch (Exception failure) when (failure is ArgumentException or FormatException or OverflowException)
            {
                var expected = ExpectedValues.GetValueOrDefault(name, "a value from PostgreSQL's manual");
                throw new StorageException($"In --postgres, {name} has a value that cannot be used. Give {expected}.");
            }
        }

        ApplyRootCertificate();

        // Npgsql takes this only with several hosts, of which the server needs the one that it can write to.
        if (settings.Host?.Contains(',') == true)
        {
            settings.TargetSessionAttributes ??= "read-write";
        }
    }

    private void Set(string name, string value)
    {
        switch (name)
        {
            case "sslmode":
                settings["SSL Mode"] = value.Replace("-", "", StringComparison.Ordinal);
                _hasSslMode = true;
                break;
            case "ssl" when value == "true":
                Set("sslmode", _hasSslMode ? settings.SslMode.ToString() : "require");
                break;
            case "connect_timeout":
                settings.Timeout = Math.Clamp(int.Parse(value, CultureInfo.InvariantCulture), 0, MaxTimeoutSeconds);
                break;
            case "keepalives":
                settings.TcpKeepAlive = int.Parse(value, CultureInfo.InvariantCulture) != 0;
                break;
            case "target_session_attrs" when value is "any" or "read-write" or "primary":
                break;
            case "ssl" or "target_session_attrs":
                throw new FormatException();
            case "pgbouncer":
                throw new StorageException(
                    "--postgres has the option pgbouncer, so it is the address of a pooler. Give the direct address."
                );
            default:
                SetByName(name, value);
                break;
        }
    }

    private void SetByName(string name, string value)
    {
        if (Ignored.Contains(name))
        {
            return;
        }

        var keyword = Renamed.GetValueOrDefault(name, name);
        if (!settings.ContainsKey(keyword))
        {
            var option = mayQuoteNames ? $"the option {Wording.Quote(name)}, which" : "an option that";
            throw new StorageException(
                $"--postgres has {option} FleetControl does not know. Correct it, or take it out. The usual ones are "
                    + "sslmode, sslrootcert, sslcert, sslkey, connect_timeout, application_name and options."
            );
        }

        settings[keyword] = value;
    }

    /// <summary>With "require", libpq checks against a root certificate if it has one, and Npgsql would not.</summary>
    private void ApplyRootCertificate()
    {
        if (settings.RootCertificate == SystemRoots)
        {
            UseSystemRoots();
        }
        else if (!string.IsNullOrEmpty(settings.RootCertificate) && settings.SslMode == SslMode.Require)
        {
            settings.SslMode = SslMode.VerifyCA;
        }
    }

    private void UseSystemRoots()
    {
        if (_hasSslMode && settings.SslMode != SslMode.VerifyFull)
        {
            throw new StorageException("In --postgres, sslrootcert=system needs sslmode=verify-full.");
        }

        settings.Remove("Root Certificate");
        settings.SslMode = SslMode.VerifyFull;
    }
}
