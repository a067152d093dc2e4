using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Domain.Errors;

namespace FleetControl.Host.Serving;

/// <summary>One certificate with its key, in one PEM file, that every node of a cluster has. A venue needs no authority for it.</summary>
internal static class ClusterCertificate
{
    private const string Cure = "Make one with 'fleetctl certificate FILE', and copy it to every node.";

    public static void Create(string path)
    {
        using var key = RSA.Create(3072);
        var request = new CertificateRequest(
            "CN=fleetcontrol-cluster",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(30)
        );
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var file = File.Exists(path)
            ? throw new InputException(
                $"{path} is already there, and may be what a cluster runs on. Choose a new name."
            )
            : new StreamWriter(path, options);
        file.Write($"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }

    public static X509Certificate2 Load(string path)
    {
        try
        {
            // Windows will not use a key for TLS that was read from PEM, so it takes the way through PKCS #12.
            using var read = X509Certificate2.CreateFromPemFile(path);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (CryptographicException)
        {
            throw new InputException($"{path} does not hold a certificate and its key, in PEM. {Cure}");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The certificate cannot be read: {failure.Message} {Cure}");
        }
    }
}
