using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Venues.Comparing;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>Lists the revisions, compares them, and puts one back.</summary>
internal sealed class RevisionHistory(RevisionStore store, VenueEditor editor, SetAsideFiles setAside)
{
    /// <summary>The newest first.</summary>
    public async Task<List<RevisionDto>> ListAsync()
    {
        var revisions = await store.ListAsync();
        var openKeys = revisions.Select(revision => revision.KeyId).Distinct().Where(HasKey).ToHashSet();
        return revisions.ConvertAll(revision => new RevisionDto(
            revision.Number,
            revision.At,
            revision.By,
            revision.Title,
            openKeys.Contains(revision.KeyId)
        ));

        bool HasKey(string id) => store.Keys.Find(id) is not null;
    }

    /// <summary>What the revision changed. The oldest is compared with no files.</summary>
    public async Task<ComparisonDto> CompareWithPreviousAsync(long number)
    {
        var revisions = await store.ListAsync();
        var nothing = editor.Load().WithOnly([]);
        var after = await OpenAsync(Find(revisions, number), nothing);
        var previous = revisions.Find(revision => revision.Number < number);
        var before = previous is null ? new RevisionFiles(nothing, IsExact: true) : await OpenAsync(previous, nothing);
        return Compare(previous?.Number, before, number, after, badFiles: []);
    }

    /// <summary>What has changed in the folder since the revision.</summary>
    public async Task<ComparisonDto> CompareWithNowAsync(long number)
    {
        var present = editor.Load();
        var before = await OpenAsync(Find(await store.ListAsync(), number), present.WithOnly([]));
        var problems = new Problems();
        _ = present.Check(problems, mayBeUnfinished: true);
        var badFiles = problems.All.Select(problem => problem.Location?.File).OfType<string>().ToHashSet();
        return Compare(number, before, to: null, new RevisionFiles(present, IsExact: true), badFiles);
    }

    /// <summary>Makes its files the present ones, as a new revision, whatever state the present ones are in.</summary>
    public async Task PutBackAsync(long number, Caller by)
    {
        var revision = Find(await store.ListAsync(), number);
        await editor.ReplaceAsync(
            $"put back revision {number}",
            by,
            async present => (await OpenAsync(revision, present)).Draft,
            KeepIfInNoRevisionAsync
        );
    }

    private static Revision Find(List<Revision> revisions, long number) =>
        revisions.Find(revision => revision.Number == number)
        ?? throw InputException.NotFound("revision", $"{number}", [], "Only the latest revisions are kept.");

    private static ComparisonDto Compare(
        long? from,
        RevisionFiles before,
        long? to,
        RevisionFiles after,
        HashSet<string> badFiles
    )
    {
        var isExact = before.IsExact && after.IsExact;
        var files =
            isExact || badFiles.Count > 0
                ? VenueComparer.Compare(before.Draft, after.Draft, badFiles)
                : VenueComparer.Compare(AsCopied(before.Draft), AsCopied(after.Draft), badFiles);
        return new ComparisonDto(from, to, isExact, files.ConvertAll(ToDto));
    }

    /// <summary>Beside a copy, exact files would differ in every comment.</summary>
    private static VenueDraft AsCopied(VenueDraft draft) =>
        VenueCopier.Copy(draft) is { } copy ? CopyUnpacker.Unpack(copy, draft.WithOnly([])) : draft;

    private static ComparedFileDto ToDto(ComparedFile file) =>
        new(file.Name, file.Lines.ConvertAll(line => new ComparedLineDto(line.Mark, line.Text)), file.Note);

    private async Task<RevisionFiles> OpenAsync(Revision revision, VenueDraft present) =>
        await store.OpenAsync(revision, present)
        ?? throw new InputException(
            $"Revision {revision.Number} cannot be opened without its key. "
                + $"Put the {RevisionKeys.FileName} of that time into the data folder."
        );

    private async Task KeepIfInNoRevisionAsync(VenueDraft present)
    {
        if (await store.IsKeptAsync(present))
        {
            return;
        }

        try
        {
            setAside.Keep(present);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException($"The present files cannot be set aside, so they stay: {failure.Message}");
        }
    }
}
