using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>Who changed the files, and what they did.</summary>
/// <param name="Title">Null for an edit by hand, which is named after the files that it changed.</param>
internal sealed record RevisionNote(string By, string? Title)
{
    public static RevisionNote ByHand { get; } = new("hand", Title: null);
}

/// <summary>A revision's files, in the place of the present ones.</summary>
/// <param name="IsExact">False if its key is missing, so that they are made from the copy without secrets.</param>
internal sealed record RevisionFiles(VenueDraft Draft, bool IsExact);

/// <summary>Puts a venue's files into the archive, and takes them out again.</summary>
internal sealed class RevisionStore(RevisionArchive archive, RevisionKeys keys, TimeProvider clock)
{
    private const string AsFound = "the files as they were found";

    public RevisionKeys Keys => keys;

    public Task<List<Revision>> ListAsync() => archive.ListAsync();

    public Task<Revision?> FindLatestAsync() => archive.FindLatestAsync();

    /// <summary>False also if its key is missing.</summary>
    public bool Holds(Revision revision, VenueDraft draft) =>
        keys.Find(revision.KeyId)?.DigestOf(draft) == revision.Digest;

    /// <summary>Whether these very files could be put back.</summary>
    public async Task<bool> IsKeptAsync(VenueDraft draft)
    {
        var digest = keys.Current.DigestOf(draft);
        return (await archive.ListAsync()).Exists(revision => revision.Digest == digest);
    }

    /// <returns>Null if <paramref name="latest"/> is no longer the latest.</returns>
    public async Task<Revision?> TryAddAsync(Revision? latest, VenueDraft draft, RevisionNote note)
    {
        var key = keys.Current;
        var title = note.Title ?? await DescribeAsync(latest, draft);
        var revision = new Revision(
            (latest?.Number ?? 0) + 1,
            clock.GetUtcNow(),
            note.By,
            Wording.Printable(title),
            key.Id,
            key.DigestOf(draft)
        );
        var content = new RevisionContent(key.Seal(draft), VenueCopier.Copy(draft)?.ToJson());
        return await archive.TryAddAsync(revision, content) ? revision : null;
    }

    /// <returns>Null if neither its files nor its copy can be had.</returns>
    public async Task<RevisionFiles?> OpenAsync(Revision revision, VenueDraft present)
    {
        if (await archive.FindContentAsync(revision.Number) is not { } content)
        {
            return null;
        }

        if (keys.Find(revision.KeyId)?.Open(content.Sealed) is { } files)
        {
            return new RevisionFiles(present.WithOnly(files), IsExact: true);
        }

        return content.PublicCopy is { } json
            ? new RevisionFiles(CopyUnpacker.Unpack(VenueCopy.FromJson(json), present), IsExact: false)
            : null;
    }

    private async Task<string> DescribeAsync(Revision? latest, VenueDraft draft)
    {
        if (latest is null || await OpenAsync(latest, draft) is not { Draft.Files: var before })
        {
            return AsFound;
        }

        var changed = before.Keys.Union(draft.Files.Keys).Where(IsChanged).ToList();
        return changed.Count == 0 ? AsFound : $"edit {Wording.AllOf(changed)}";

        bool IsChanged(string name) =>
            !before.TryGetValue(name, out var old)
            || !draft.Files.TryGetValue(name, out var bytes)
            || !old.SequenceEqual(bytes);
    }
}
