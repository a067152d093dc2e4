using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FleetControl.Application.Revisions;

/// <summary>Finds the keys of the revisions: in a cluster's certificate, or else in the data folder.</summary>
/// <param name="certificate">Null for a single server, and for a cluster without TLS.</param>
internal sealed class RevisionKeys(string dataFolder, X509Certificate2? certificate)
{
    public const string FileName = "revisions.key";

    private const int SecretBytes = 32;
    private const string RsaAlgorithm = "1.2.840.113549.1.1.1";

    private readonly string _path = Path.Combine(dataFolder, FileName);
    private readonly Lock _lock = new();
    private RevisionKey? _current;

    /// <summary>Every node of the cluster has <see cref="Current"/>.</summary>
    public bool AreShared => certificate?.GetKeyAlgorithm() == RsaAlgorithm;

    /// <summary>The key for new revisions.</summary>
    public RevisionKey Current
    {
        get
        {
            lock (_lock)
            {
                _current ??= AreShared ? DeriveFromCertificate() : ReadOrCreate();
                return _current;
            }
        }
    }

    /// <summary>A node still has the file from its days as a single server.</summary>
    public RevisionKey? Find(string id) => new[] { Current, Read() }.FirstOrDefault(key => key?.Id == id);

    /// <summary>
    /// Windows does not hand a private key out. This kind of signature never varies, and only the key makes it.
    /// </summary>
    private RevisionKey DeriveFromCertificate()
    {
        using var rsa = certificate!.GetRSAPrivateKey()!;
        var label = "FleetControl: the key of the revisions"u8;
        return new RevisionKey(rsa.SignData(label, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1));
    }

    private RevisionKey? Read() =>
        File.Exists(_path) && File.ReadAllBytes(_path) is { Length: >= SecretBytes } secret
            ? new RevisionKey(secret)
            : null;

    private RevisionKey ReadOrCreate()
    {
        if (Read() is { } key)
        {
            return key;
        }

        // Nodes may share the folder, so the file stays locked from the look at it until it is whole.
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.None,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(dataFolder);
        using (var file = new FileStream(_path, options))
        {
            if (file.Length < SecretBytes)
            {
                file.Write(RandomNumberGenerator.GetBytes(SecretBytes));
                file.Flush(flushToDisk: true);
            }
        }

        return Read()!;
    }
}
