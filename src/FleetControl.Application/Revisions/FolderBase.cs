using System.Text.Json;
using FleetControl.Application.Backups;
using FleetControl.Storage;
using FleetControl.Venues.Files;

namespace FleetControl.Application.Revisions;

/// <summary>The revision that a node's folder last agreed with.</summary>
/// <param name="Hash">Of the folder's files at that time.</param>
/// <param name="IsWhole">False if files were made from a copy, and may lack secrets.</param>
internal sealed record FolderBase(long Number, string Digest, string Hash, bool IsWhole, DateTimeOffset NotedAt)
{
    public bool IsOf(Revision revision) => Number == revision.Number && Digest == revision.Digest;
}

/// <summary>
/// Keeps the <see cref="FolderBase"/> twice: in the venue folder, for the nodes that share it, and in the data folder,
/// as the first may be read-only or be overwritten by a copy.
/// </summary>
internal sealed class FolderBaseFiles(VenueFolders folders, string node)
{
    private readonly string _shared = Path.Combine(folders.Venue, ".revision");
    private readonly string _own = Path.Combine(folders.Data, $"revision-{node}.json");

    public FolderBase? Read() => new[] { Read(_shared), Read(_own) }.MaxBy(found => found?.NotedAt);

    public void Write(Revision revision, string hash, bool isWhole)
    {
        // The later note must win even if it comes from a node whose clock is behind.
        var now = DateTimeOffset.UtcNow;
        var notedAt = Read() is { } last && last.NotedAt >= now ? last.NotedAt.AddTicks(1) : now;
        var json = JsonSerializer.Serialize(new FolderBase(revision.Number, revision.Digest, hash, isWhole, notedAt));
        Directory.CreateDirectory(folders.Data);
        TextFile.Replace(_own, json);
        try
        {
            TextFile.Replace(_shared, json);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The note in the data folder serves.
        }
    }

    private static FolderBase? Read(string path)
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<FolderBase>(File.ReadAllBytes(path)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
