using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FleetControl.Tests.Support;

/// <summary>A private certificate authority, such as a venue's IT department has.</summary>
internal sealed class TestAuthority : IDisposable
{
    private const int SerialLength = 12;

    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    private readonly X509Certificate2 _root;

    public TestAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Venue {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        _root = request.CreateSelfSigned(Now.AddDays(-10), Now.AddDays(10));
    }

    public string Pem => _root.ExportCertificatePem();

    /// <summary>A server's certificate, by default a good one for 127.0.0.1 that names no revocation list.</summary>
    public X509Certificate2 Issue(string address = "127.0.0.1", int daysLeft = 1, string? revocationListUrl = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Mail", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        if (revocationListUrl is not null)
        {
            request.CertificateExtensions.Add(
                CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([revocationListUrl])
            );
        }

        byte[] serial = [1, .. RandomNumberGenerator.GetBytes(SerialLength)];
        using var issued = request.Create(_root, Now.AddDays(-5), Now.AddDays(daysLeft), serial);
        using var withKey = issued.CopyWithPrivateKey(key);

        // Windows serves TLS only with a key that has been imported.
        return X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pkcs12), password: null);
    }

    /// <returns>A revocation list that names the certificate.</returns>
    public byte[] Revoke(X509Certificate2 certificate)
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry(certificate, Now.AddDays(-1));
        return list.Build(_root, crlNumber: 1, Now.AddDays(1), HashAlgorithmName.SHA256, thisUpdate: Now.AddDays(-1));
    }

    public void Dispose() => _root.Dispose();
}
