using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Domain.Errors;

namespace FleetControl.Host.Serving;

/// <summary>
/// One certificate with its key, in one PEM file, that every node of a cluster has. It is self-signed, so a venue
/// needs no certificate authority.
/// </summary>
internal static class ClusterCertificate
{
    private const string Subject = "CN=fleetcontrol-cluster";
    private const int KeyBits = 3072;
    private const int ValidYears = 30;
    private const string Advice = "Make one with 'fleetctl certificate FILE', and copy it to every node.";

    public static void Create(string path)
    {
        if (File.Exists(path))
        {
            throw new InputException($"{path} is already there, and may be what a cluster runs on. Choose a new name.");
        }

        using var key = RSA.Create(KeyBits);
        var request = new CertificateRequest(Subject, key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        using var certificate = request.CreateSelfSigned(
            notBefore: DateTimeOffset.UtcNow.AddDays(-1),
            notAfter: DateTimeOffset.UtcNow.AddYears(ValidYears)
        );
        using var file = CreateOwnerOnlyFile(path);
        file.Write($"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }

    public static X509Certificate2 Load(string path)
    {
        try
        {
            // Windows will not use a key for TLS that was read from PEM, so it is converted to PKCS #12 first.
            using var fromPem = X509Certificate2.CreateFromPemFile(path);
            return X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (CryptographicException)
        {
            throw new InputException($"{path} does not hold a certificate and its key, in PEM. {Advice}");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The certificate cannot be read: {failure.Message} {Advice}");
        }
    }

    private static StreamWriter CreateOwnerOnlyFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new StreamWriter(path, options);
    }
}
