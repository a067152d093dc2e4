using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.Storage;

/// <summary>The options of a postgres:// URL.</summary>
public sealed class PostgresUrlTests
{
    private const string Url = "postgres://fleet:hunter2@127.0.0.1/fleet";

    [Theory]
    [InlineData("sslmode=verify-ca", "SSL Mode=VerifyCA")]
    [InlineData("ssl=true", "SSL Mode=Require")]
    [InlineData("sslrootcert=system", "SSL Mode=VerifyFull")]
    [InlineData("connect_timeout=30", ";Timeout=30")]
    [InlineData("application_name=main%20hall", "Application Name=\"main hall\"")]
    [InlineData("channel_binding=require", "Channel Binding=Require")]
    [InlineData("host=%2Frun%2Fpostgresql", "Host=/run/postgresql")]
    [InlineData("port=6543&user=other", "Username=other")]
    [InlineData("host=127.0.0.1,127.0.0.2", "Target Session Attributes=read-write")]
    [InlineData("keepalives=1&keepalives_idle=30", "TCP Keepalive Time=30")]
    [InlineData("gssencmode=prefer&sslnegotiation=postgres", "GSS Encryption Mode=Prefer")]
    [InlineData("Command%20Timeout=7", "Command Timeout=7")]
    public void An_option_has_its_meaning(string options, string setting)
    {
        var address = PostgresAddress.Parse($"{Url}?{options}");

        Assert.Contains(setting, $";{address.PooledConnectionString}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("postgresql://fleet@[::1]:6543/hall", "hall at ::1:6543")]
    [InlineData("postgres://fleet:a@b@127.0.0.1:1,127.0.0.2/hall", "hall at 127.0.0.1:1,127.0.0.2:5432")]
    [InlineData("postgres:///hall?host=127.0.0.1", "hall at 127.0.0.1:5432")]
    public void A_URL_names_its_hosts(string url, string place) =>
        Assert.Equal($"the PostgreSQL database {place}", PostgresAddress.Parse(url).ToString());

    [Theory]
    [InlineData(Url + "?sslmod=require", "sslmod")]
    [InlineData(Url + "?sslmode=hunter2", "verify-full")]
    [InlineData(Url + "?connect_timeout=soon", "seconds")]
    [InlineData(Url + "?sslrootcert=system&sslmode=require", "needs sslmode=verify-full")]
    [InlineData(Url + "?sslrootcert=missing.pem", "is not there")]
    [InlineData(Url + "?target_session_attrs=standby", "read-write")]
    [InlineData(Url + "?pgbouncer=true", "direct address")]
    [InlineData(Url + "?password=a&hunter2", "does not know")]
    [InlineData("postgres://fleet:1?hunter2@127.0.0.1/fleet", "does not know")]
    [InlineData("postgres://fleet:1/hunter2@127.0.0.1/fleet", "%2F")]
    public void A_refusal_gives_the_cure_and_not_the_password(string url, string cure)
    {
        var refusal = Assert.Throws<StorageException>(() => PostgresAddress.Parse(url));

        Assert.Contains(cure, refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", refusal.ToString(), StringComparison.Ordinal);
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task TLS_is_verified_and_the_options_reach_a_real_server()
    {
        using var folder = new VenueFolder();
        WriteCertificate(folder, "server");
        WriteCertificate(folder, "stranger");
        await using var postgres = await new PostgresServer().StartAsync();
        await SwitchOnTlsAsync(postgres, folder);
        var url = postgres.Url.Split('?')[0];

        var options =
            $"sslmode=verify-full&sslrootcert={folder["server.crt"]}&channel_binding=require&connect_timeout=30"
            + $"&sslcert={folder["server.crt"]}&sslkey={folder["server.key"]}&target_session_attrs=read-write"
            + "&application_name=hall&options=-c%20work_mem%3D5MB";
        var session = await QueryAsync(
            $"{url}?{options}",
            """
            SELECT concat_ws(' ', ssl, client_dn, current_setting('application_name'), current_setting('work_mem'))
            FROM pg_stat_ssl WHERE pid = pg_backend_pid()
            """
        );
        Assert.Equal("t /CN=server hall 5MB", session);

        var secondOfTwo = url.Replace("@", $"@127.0.0.1:{PostgresServer.FindFreePort()},", StringComparison.Ordinal);
        Assert.Equal("on", await QueryAsync($"{secondOfTwo}?sslmode=require", "SHOW ssl"));

        foreach (var untrusted in new[] { "system", $"{folder["stranger.crt"]}&sslmode=require" })
        {
            var refusal = await Assert.ThrowsAsync<StorageException>(() =>
                QueryAsync($"{url}?sslrootcert={untrusted}", "SHOW ssl")
            );
            Assert.Contains("certificate was not accepted", refusal.Message, StringComparison.Ordinal);
        }
    }

    private static async Task<string> QueryAsync(string url, string sql)
    {
        using var database = await PostgresDatabase.OpenAsync(PostgresAddress.Parse(url), Assert.Fail, default);
        var rows = await database.QueryAsync(new Statement(sql), row => row.GetString(0));
        return rows[0];
    }

    private static void WriteCertificate(VenueFolder folder, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var now = DateTimeOffset.UtcNow;
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        folder.WithFile($"{name}.crt", certificate.ExportCertificatePem());
        folder.WithFile($"{name}.key", key.ExportPkcs8PrivateKeyPem());
    }

    private static async Task SwitchOnTlsAsync(PostgresServer postgres, VenueFolder folder)
    {
        var data = await QueryAsync(postgres.Url, "SHOW data_directory");
        await postgres.StopAsync();
        var key = Path.Combine(data, "server.key");
        File.Copy(folder["server.key"], key);
        File.Copy(folder["server.crt"], Path.Combine(data, "server.crt"));
        await Programs.RunAsync("chmod", ["600", key]);
        await Programs.RunAsync("chown", ["-R", $"--reference={data}", data]);
        await File.AppendAllTextAsync(Path.Combine(data, "postgresql.conf"), "ssl = on\nssl_ca_file = 'server.crt'\n");
        await postgres.StartAsync();
    }
}
