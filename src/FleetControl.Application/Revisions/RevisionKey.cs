using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>Seals the exact files of a revision, so that the database and its copies give no password away.</summary>
internal sealed class RevisionKey(byte[] secret)
{
    private const int KeyBytes = 32;
    private const int NonceBytes = 12;
    private const int TagBytes = 16;
    private const int IdLength = 16;

    private readonly byte[] _sealingKey = Derive(secret, "seal");
    private readonly byte[] _digestKey = Derive(secret, "digest");

    public string Id { get; } = Convert.ToHexStringLower(Derive(secret, "id"))[..IdLength];

    /// <summary>Is the same for the same files. It is not for the database, as guesses could be tried on it.</summary>
    public static string HashOf(VenueDraft draft)
    {
        var files = draft.Files.Select(file =>
            $"{file.Key.ToLowerInvariant()} {Convert.ToHexString(SHA256.HashData(file.Value))}"
        );
        var listing = string.Join('\n', files.Order(StringComparer.Ordinal));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listing)));
    }

    public string DigestOf(VenueDraft draft) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(_digestKey, Encoding.UTF8.GetBytes(HashOf(draft))));

    /// <returns>The nonce, the tag and the encrypted files, in Base64.</returns>
    public string Seal(VenueDraft draft)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            JsonSerializer.Serialize(zip, draft.Files);
        }

        var plain = packed.ToArray();
        var nonce = RandomNumberGenerator.GetBytes(NonceBytes);
        var tag = new byte[TagBytes];
        var cipher = new byte[plain.Length];
        using var aes = new AesGcm(_sealingKey, TagBytes);
        aes.Encrypt(nonce, plain, cipher, tag);
        return Convert.ToBase64String([.. nonce, .. tag, .. cipher]);
    }

    /// <returns>Null if it was sealed with another key, or is damaged.</returns>
    public Dictionary<string, byte[]>? Open(string text)
    {
        try
        {
            var bytes = Convert.FromBase64String(text).AsSpan();
            var cipher = bytes[(NonceBytes + TagBytes)..];
            var plain = new byte[cipher.Length];
            using var aes = new AesGcm(_sealingKey, TagBytes);
            aes.Decrypt(bytes[..NonceBytes], cipher, bytes.Slice(NonceBytes, TagBytes), plain);
            using var zip = new GZipStream(new MemoryStream(plain), CompressionMode.Decompress);
            return JsonSerializer.Deserialize<Dictionary<string, byte[]>>(zip);
        }
        catch (Exception failure) when (failure is CryptographicException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static byte[] Derive(byte[] secret, string purpose) =>
        HKDF.DeriveKey(
            HashAlgorithmName.SHA256,
            secret,
            KeyBytes,
            info: Encoding.UTF8.GetBytes($"fleetcontrol revisions {purpose}")
        );
}
