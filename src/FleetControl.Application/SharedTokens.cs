using System.Text.Json;
using System.Text.Json.Nodes;
using FleetControl.Application.Revisions;
using FleetControl.Contracts;
using FleetControl.Storage;
using FleetControl.Venues.Files;

namespace FleetControl.Application;

/// <summary>
/// Keeps a node's tokens.json the same as the cluster's tokens. A second file says what it held at the last look, so a
/// token that has left it counts as revoked, even if the server was stopped meanwhile.
/// </summary>
internal sealed class SharedTokens(string dataFolder, TokenArchive archive)
{
    private const string HashProperty = "hash";

    private readonly string _path = Path.Combine(dataFolder, TokenStore.FileName);
    private readonly string _seenPath = Path.Combine(dataFolder, "tokens-seen.json");
    private readonly string _lockPath = Path.Combine(dataFolder, ".tokens-seen.lock");

    /// <exception cref="JsonException">A file is damaged, and nothing was changed.</exception>
    public async Task SyncAsync()
    {
        Directory.CreateDirectory(dataFolder);
        using var turn = await FolderLock.TakeAsync(_lockPath);
        var text = ReadIfPresent(_path);
        var own = Parse(text);

        // A file that is gone revokes nothing, and is made anew.
        var seen = text is null ? [] : Parse(ReadIfPresent(_seenPath));
        var made = own.Where(token => !seen.ContainsKey(token.Key)).ToList();
        if (made.Count > 0)
        {
            // This comes first, so that a token that is revoked during this very look does not come back.
            Write(_seenPath, seen.Concat(made));
        }

        var shared = await ShareAsync(own, seen);
        if (!AreSame(own, shared))
        {
            var places = own.Keys.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
            lock (TokenStore.WriteLock)
            {
                if (ReadIfPresent(_path) != text)
                {
                    return;
                }

                Write(_path, shared.OrderBy(token => places.GetValueOrDefault(token.Key, int.MaxValue)));
            }
        }

        if (!AreSame(Parse(ReadIfPresent(_seenPath)), shared))
        {
            Write(_seenPath, shared);
        }
    }

    private static string? ReadIfPresent(string path) => File.Exists(path) ? File.ReadAllText(path) : null;

    /// <returns>The JSON of each entry, by its hash.</returns>
    private static Dictionary<string, string> Parse(string? text)
    {
        var entries = new Dictionary<string, string>();
        foreach (var entry in JsonSerializer.Deserialize<JsonObject?[]>(text ?? "[]", Json.Options) ?? [])
        {
            if (entry?[HashProperty] is not JsonValue value || !value.TryGetValue<string>(out var hash))
            {
                throw new JsonException($"An entry of {TokenStore.FileName} has no hash.");
            }

            entries[hash] = entry.ToJsonString();
        }

        return entries;
    }

    private static bool AreSame(Dictionary<string, string> one, Dictionary<string, string> other) =>
        one.Count == other.Count && one.All(token => other.GetValueOrDefault(token.Key) == token.Value);

    private static void Write(string path, IEnumerable<KeyValuePair<string, string>> tokens)
    {
        var entries = tokens.Select(token => JsonNode.Parse(token.Value));
        TextFile.Replace(path, JsonSerializer.Serialize(entries, Json.Options));
    }

    /// <returns>The cluster's tokens, with what was made, changed and revoked here.</returns>
    private async Task<Dictionary<string, string>> ShareAsync(
        Dictionary<string, string> own,
        Dictionary<string, string> seen
    )
    {
        var shared = await archive.ReadAsync();
        if (AreSame(own, seen) && AreSame(own, shared))
        {
            return shared;
        }

        foreach (var hash in seen.Keys.Except(own.Keys))
        {
            await archive.RevokeAsync(hash);
        }

        foreach (var (hash, entry) in own)
        {
            if (!shared.ContainsKey(hash))
            {
                await archive.AddAsync(hash, entry);
            }
            else if (seen.GetValueOrDefault(hash, entry) != entry)
            {
                await archive.ChangeAsync(hash, entry);
            }
        }

        return await archive.ReadAsync();
    }
}
