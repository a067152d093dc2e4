using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Host.Serving;

namespace FleetControl.Tests.Host;

/// <summary>A running server follows its HTTPS certificate's files, as real TLS connections see it.</summary>
public sealed class CertificateRenewalTests : IDisposable
{
    private const string Password = "s3cret";

    private readonly VenueFolder _folder = new("id,model,link\nunit,panasonic-pt-d4000,tcp://127.0.0.1:1");

    public void Dispose() => _folder.Dispose();

    [UnixFact]
    public async Task A_PEM_certificate_is_renewed_by_swapping_its_links()
    {
        using var first = CreateCertificate();
        using var second = CreateCertificate();
        LinkPem(first);
        var files = new { Path = _folder["site.crt"], KeyPath = _folder["site.key"] };
        await using var server = await StartAsync(new { Certificates = new { Default = files } });
        Assert.Equal(first.Thumbprint, await ReadThumbprintAsync(server));

        LinkPem(second);

        await Eventually.True(async () => await ReadThumbprintAsync(server) == second.Thumbprint);
    }

    [Fact]
    public async Task A_half_written_pfx_of_an_endpoint_is_logged_and_the_old_one_serves_until_it_is_whole()
    {
        using var first = CreateCertificate();
        using var second = CreateCertificate();
        _folder.WithFile("site.pfx", first.Export(X509ContentType.Pfx, Password));
        var endpoint = new { Url = "https://127.0.0.1:0", Certificate = new { Path = _folder["site.pfx"], Password } };
        await using var server = await StartAsync(new { Endpoints = new { Https = endpoint } });
        var renewed = second.Export(X509ContentType.Pfx, Password);

        _folder.WithFile("site.pfx", renewed[..(renewed.Length / 2)]);
        await Eventually.True(() => ReadLog().Contains("the old one stays", StringComparison.Ordinal));
        Assert.Equal(first.Thumbprint, await ReadThumbprintAsync(server));

        _folder.WithFile("new.pfx", renewed);
        File.Move(_folder["new.pfx"], _folder["site.pfx"], overwrite: true);
        await Eventually.True(async () => await ReadThumbprintAsync(server) == second.Thumbprint);
        Assert.DoesNotContain(Password, ReadLog(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("other key")]
    [InlineData("chain cut short")]
    [InlineData("empty")]
    [InlineData("expired")]
    public void A_bad_PEM_renewal_is_refused(string fault)
    {
        using var first = CreateCertificate();
        using var second = CreateCertificate();
        _folder.WithFile("site.crt", first.ExportCertificatePem()).WithFile("site.key", ExportKey(first));
        var certificate = new RenewableCertificate(
            new CertificateFiles(_folder["site.crt"], _folder["site.key"], null)
        );
        var pem = second.ExportCertificatePem();
        var text = fault switch
        {
            "chain cut short" => $"{pem}\n{pem[..100]}",
            "empty" => "",
            _ => pem,
        };
        _folder.WithFile("site.crt", text).WithFile("site.key", ExportKey(fault == "other key" ? first : second));
        var now = DateTimeOffset.UtcNow.AddDays(fault == "expired" ? 2 : 0);

        var failure = Record.Exception(() => certificate.Renew(now));

        Assert.True(CertificateFiles.IsReadFailure(failure));
        Assert.Equal(first.Thumbprint, certificate.Current.TargetCertificate.Thumbprint);
    }

    [Fact]
    public async Task A_missing_certificate_stops_the_start_with_its_name()
    {
        var settings = new { Certificates = new { Default = new { Path = _folder["site.pfx"] } } };

        var failure = await Assert.ThrowsAsync<InputException>(() => StartAsync(settings));

        Assert.Contains("site.pfx cannot be used", failure.Message, StringComparison.Ordinal);
    }

    private static X509Certificate2 CreateCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256);
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private static string ExportKey(X509Certificate2 certificate)
    {
        using var key = certificate.GetECDsaPrivateKey()!;
        return key.ExportPkcs8PrivateKeyPem();
    }

    private static async Task<string?> ReadThumbprintAsync(Server server)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, new Uri(server.Url).Port);
        await using var tls = new SslStream(client.GetStream());
        await tls.AuthenticateAsClientAsync(
            new SslClientAuthenticationOptions
            {
                TargetHost = "localhost",
                AllowTlsResume = false,
                RemoteCertificateValidationCallback = (_, shown, _, _) => shown?.Subject == "CN=localhost",
            }
        );
        return tls.RemoteCertificate?.GetCertHashString();
    }

    private Task<Server> StartAsync(object kestrel)
    {
        _folder.WithFile($"data/{VenueFolders.SettingsFile}", JsonSerializer.Serialize(new { Kestrel = kestrel }));
        var options = new ServerOptions(_folder.Path, _folder["data"], "https://127.0.0.1:0");
        return Server.StartAsync(options, CancellationToken.None);
    }

    /// <summary>As certbot does: new files in an archive, and the links turned to them.</summary>
    private void LinkPem(X509Certificate2 certificate)
    {
        Link("site.crt", certificate.ExportCertificatePem());
        Link("site.key", ExportKey(certificate));

        void Link(string name, string text)
        {
            var target = $"archive/{certificate.Thumbprint}-{name}";
            _folder.WithFile(target, text);
            File.Delete(_folder[name]);
            File.CreateSymbolicLink(_folder[name], target);
        }
    }

    private string ReadLog()
    {
        var files = Directory.GetFiles(_folder["data"], "fleet-*.json", SearchOption.AllDirectories);
        return string.Concat(files.Select(ReadOpenFile));
    }

    private static string ReadOpenFile(string path)
    {
        using var reader = new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }
}
