using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Venues.Files;

namespace FleetControl.Application;

/// <summary>An access token as it is stored: by its hash, never by its text.</summary>
internal sealed record Token(string Name, Role Role, DateTimeOffset CreatedAt, string Hash)
{
    /// <summary>
    /// The only scenes that it may recall; null for a token with a role. Such a token's role is
    /// <see cref="Role.Anyone"/>, so whatever does not know of this limit, an older release too, gives it nothing.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmutableArray<string>? Scenes { get; init; }

    public bool MayRecall(string? scene) =>
        Scenes is { } scenes ? scenes.Contains(scene!, StringComparer.OrdinalIgnoreCase) : Role >= Role.Operator;
}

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

    /// <summary>Is held from reading the file to writing it, by everything in this process that changes it.</summary>
    public static Lock WriteLock { get; } = new();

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
    public string Create(string name, Role role, ImmutableArray<string>? scenes = null)
    {
        EnsureValidRights(role, scenes);
        if (!IsValidName(name))
        {
            throw new InputException(
                $"{Wording.Quote(name)} cannot be a token's name. "
                    + $"Use up to {MaxNameLength} letters, digits and '-_.@', such as the name of its user or machine."
            );
        }

        lock (WriteLock)
        {
            var tokens = All;
            if (tokens.Any(token => IsNamed(token, name)))
            {
                throw new InputException(
                    $"There is already a token {Wording.Quote(name)}. Revoke it first, or choose another name."
                );
            }

            var secret = "fleet_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(SecretBytes));
            var storedRole = scenes is null ? role : Role.Anyone;
            Write(tokens.Add(new Token(name, storedRole, DateTimeOffset.UtcNow, HashOf(secret)) { Scenes = scenes }));
            return secret;
        }
    }

    /// <param name="keepsAnAdmin">Refuse to revoke the last admin's token.</param>
    public void Revoke(string name, bool keepsAnAdmin = false)
    {
        lock (WriteLock)
        {
            var tokens = All;
            if (!tokens.Any(token => IsNamed(token, name)))
            {
                throw InputException.NotFound("token", name, tokens.Select(token => token.Name));
            }

            var remaining = tokens.RemoveAll(token => IsNamed(token, name));
            if (keepsAnAdmin && HasAdmin(tokens) && !HasAdmin(remaining))
            {
                throw new ConflictException(
                    $"{Wording.Quote(name)} is the last admin's token, and without it you would be locked out. "
                        + "Make another admin's token first."
                );
            }

            Write(remaining);
        }
    }

    private static bool HasAdmin(ImmutableArray<Token> tokens) => tokens.Any(token => token.Role == Role.Admin);

    private static void EnsureValidRights(Role role, ImmutableArray<string>? scenes)
    {
        if (role is not (Role.Viewer or Role.Operator or Role.Admin))
        {
            throw new InputException("A token's role is viewer, operator or admin.");
        }

        if (scenes is { IsEmpty: true })
        {
            throw new InputException("Choose at least one scene for the token to recall.");
        }

        if (scenes is not null && role != Role.Operator)
        {
            throw new InputException(
                $"A token that is limited to scenes cannot be {Wording.Word(role)}. Leave out the role, or the scenes."
            );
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
        try
        {
            Directory.CreateDirectory(folder);
            TextFile.Replace(_path, JsonSerializer.Serialize(tokens, Json.Options));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException($"{_path} cannot be written: {failure.Message}");
        }

        lock (_lock)
        {
            _cached = null;
        }
    }

    private sealed record CachedFile(DateTime WrittenAt, long Length, ImmutableArray<Token> Tokens);
}
