using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace FleetControl.Host.Serving;

/// <summary>The files of one HTTPS certificate: a pfx, or a certificate and its PEM key.</summary>
internal sealed class CertificateFiles(string path, string? keyPath, string? password)
{
    private const string PemStart = "-----BEGIN";

    public string CertificatePath { get; } = path;

    /// <summary>The default certificate, and those of single endpoints and host names.</summary>
    public static IEnumerable<CertificateFiles> FindAll(IConfigurationSection section)
    {
        var isCertificate = IsNamed(section, "Certificate") || IsNamed(section, "Kestrel:Certificates:Default");
        if (!isCertificate || section["Path"] is not { Length: > 0 } path)
        {
            return section.GetChildren().SelectMany(FindAll);
        }

        var keyPath = section["KeyPath"] is { } key ? Resolve(key) : null;
        return [new CertificateFiles(Resolve(path), keyPath, section["Password"])];
    }

    public static bool IsReadFailure(Exception failure) =>
        failure is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>From the contents, as neither a rename nor a swapped link need change a size or a date.</summary>
    public string ReadStamp()
    {
        var key = keyPath is null ? [] : File.ReadAllBytes(keyPath);
        return Convert.ToHexString(SHA256.HashData([.. File.ReadAllBytes(CertificatePath), .. key]));
    }

    /// <returns>The certificate with its key, and all the certificates in its file.</returns>
    public (X509Certificate2 Certificate, X509Certificate2Collection Chain) Load()
    {
        var bytes = File.ReadAllBytes(CertificatePath);
        if (keyPath is null)
        {
            var all = X509CertificateLoader.LoadPkcs12Collection(bytes, password);
            var own = all.FirstOrDefault(certificate => certificate.HasPrivateKey);
            return (own ?? throw new CryptographicException("The file holds no private key."), all);
        }

        var chain = ReadChain(bytes);
        return (AddKey(chain[0].ExportCertificatePem(), File.ReadAllText(keyPath)), chain);
    }

    private static bool IsNamed(IConfigurationSection section, string name) =>
        $":{section.Path}".EndsWith($":{name}", StringComparison.OrdinalIgnoreCase);

    /// <summary>As Kestrel does it.</summary>
    private static string Resolve(string path) => Path.Combine(AppContext.BaseDirectory, path);

    private static X509Certificate2Collection ReadChain(byte[] bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var lastStart = text.LastIndexOf(PemStart, StringComparison.Ordinal);
        if (lastStart >= 0 && !PemEncoding.TryFind(text.AsSpan(lastStart), out _))
        {
            throw new CryptographicException("The file is cut short.");
        }

        var chain = new X509Certificate2Collection();
        chain.ImportFromPem(text);
        if (chain.Count == 0)
        {
            chain.Add(X509CertificateLoader.LoadCertificate(bytes));
        }

        return chain;
    }

    private X509Certificate2 AddKey(string certificate, string key)
    {
        using var fromPem = password is null
            ? X509Certificate2.CreateFromPem(certificate, key)
            : X509Certificate2.CreateFromEncryptedPem(certificate, key, password);

        // Windows' TLS cannot use a key that has only been read from PEM.
        return X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), password: null);
    }
}
