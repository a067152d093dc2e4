using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Venues.Files;

namespace FleetControl.Application;

/// <summary>An access token as it is stored: by its hash, never by its text.</summary>
internal sealed record Token(string Name, Role Role, DateTimeOffset CreatedAt, string Hash);

/// <summary>
/// The hashes of the access tokens. They are in a file of their own, so that the first can be made before there is a
/// server, and one can be revoked while the database is down.
/// </summary>
internal sealed class TokenStore(string folder)
{
    public const string FileName = "tokens.json";

    private const int MaxNameLength = 40;
    private const int SecretBytes = 32;

    private readonly string _path = Path.Combine(folder, FileName);
    private readonly Lock _lock = new();
    private CachedFile? _cached;

    /// <exception cref="StorageException">The file is damaged.</exception>
    public ImmutableArray<Token> All
    {
        get
        {
            var file = new FileInfo(_path);
            lock (_lock)
            {
                if (!file.Exists)
                {
                    _cached = null;
                    return [];
                }

                if (_cached is null || _cached.WrittenAt != file.LastWriteTimeUtc || _cached.Length != file.Length)
                {
                    _cached = new CachedFile(file.LastWriteTimeUtc, file.Length, Read());
                }

                return _cached.Tokens;
            }
        }
    }

    /// <summary>A token is 256 random bits, so a fast hash is as good as a slow one.</summary>
    public static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret.Trim())));

    /// <summary>A file that cannot be read lets nobody in.</summary>
    public Token? Find(string? hash)
    {
        try
        {
            return hash is null ? null : All.FirstOrDefault(token => token.Hash == hash);
        }
        catch (StorageException)
        {
            return null;
        }
    }

    /// <returns>The token itself, which is kept nowhere.</returns>
    public string Create(string name, Role role)
    {
        if (!IsValidName(name))
        {
            throw new InputException(
                $"{Wording.Quote(name)} cannot be a token's name. "
                    + $"Use up to {MaxNameLength} letters, digits and '-_.@', such as the name of its user or machine."
            );
        }

        lock (_lock)
        {
            var tokens = All;
            if (tokens.Any(token => IsNamed(token, name)))
            {
                throw new InputException(
                    $"There is already a token {Wording.Quote(name)}. Revoke it first, or choose another name."
                );
            }

            var secret = "fleet_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(SecretBytes));
            Write(tokens.Add(new Token(name, role, DateTimeOffset.UtcNow, HashOf(secret))));
            return secret;
        }
    }

    public void Revoke(string name)
    {
        lock (_lock)
        {
            var tokens = All;
            if (!tokens.Any(token => IsNamed(token, name)))
            {
                throw InputException.NotFound("token", name, tokens.Select(token => token.Name));
            }

            Write(tokens.RemoveAll(token => IsNamed(token, name)));
        }
    }

    private static bool IsValidName(string name) =>
        name.Length is > 0 and <= MaxNameLength
        && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or ' ' or '@');

    private static bool IsNamed(Token token, string name) =>
        token.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private ImmutableArray<Token> Read()
    {
        try
        {
            return JsonSerializer.Deserialize<ImmutableArray<Token>>(File.ReadAllBytes(_path), Json.Options);
        }
        catch (Exception failure) when (failure is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"{_path} cannot be read: {failure.Message} Restore it, or remove it and make new tokens.",
                failure
            );
        }
    }

    private void Write(ImmutableArray<Token> tokens)
    {
        Directory.CreateDirectory(folder);
        TextFile.Replace(_path, JsonSerializer.Serialize(tokens, Json.Options));
        _cached = null;
    }

    private sealed record CachedFile(DateTime WrittenAt, long Length, ImmutableArray<Token> Tokens);
}
