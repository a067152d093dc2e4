using FleetControl.Actors;
using FleetControl.Application.Revisions;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Editing;

/// <summary>Changes a venue's files in memory. It throws to refuse.</summary>
internal delegate VenueDraft VenueEdit(VenueDraft draft);

/// <summary>What a venue would be after an edit.</summary>
/// <param name="Venue">Null if there are problems.</param>
internal sealed record EditCheck(Venue? Venue, ImmutableArray<Problem> Problems);

/// <summary>The one way in for edits of the venue's files: checks, saves, applies and notes each.</summary>
internal sealed class VenueEditor(
    VenueSource venue,
    VenueWatcher watcher,
    IRevisionKeeper keeper,
    RevisionSync sync,
    AuditTrail audit,
    VenueKind kind
) : IDisposable
{
    /// <summary>Each round is lost to another node's edit, on top of which this one is then made again.</summary>
    private const int MaxRounds = 8;

    private readonly SemaphoreSlim _oneAtATime = new(1);

    private enum Outcome
    {
        Unchanged,
        Written,

        /// <summary>Another node was first.</summary>
        Overtaken,
    }

    /// <exception cref="InputException">A file cannot be read.</exception>
    public VenueDraft Load() => VenueDraft.Load(venue.Folder);

    /// <summary>Tries an edit with the rules of <c>fleetctl check</c>, and writes nothing.</summary>
    public EditCheck Check(VenueEdit edit)
    {
        try
        {
            var original = Load();
            return new EditCheck(Verify(original, edit(original)), Problems: []);
        }
        catch (InputException refusal)
        {
            return new EditCheck(Venue: null, refusal.Problems);
        }
        catch (ConflictException conflict)
        {
            return new EditCheck(Venue: null, [new Problem(null, conflict.Message)]);
        }
    }

    /// <summary>Returns once the edit is in the files and in effect.</summary>
    /// <param name="what">For Activity, such as "edit the scene show".</param>
    /// <exception cref="InputException">The venue would have a problem, and nothing was written.</exception>
    /// <exception cref="ConflictException">Someone else has changed the same thing. Nothing was written.</exception>
    public Task SaveAsync(string what, Caller by, VenueEdit edit) => WriteAsync(what, by, async original =>
        {
            var edited = edit(original);
            if (edited.HasSameFilesAs(original))
            {
                return Outcome.Unchanged;
            }

            Verify(original, edited);
            return await KeepAsync(original, edited, what, by);
        });

    /// <summary>
    /// Saves files that the venue has had before. They may name the variables that it used then, and the present files
    /// may be in any state.
    /// </summary>
    /// <param name="beforeWriting">Is given the present files once the new ones have passed the check.</param>
    public Task ReplaceAsync(
        string what,
        Caller by,
        Func<VenueDraft, Task<VenueDraft>> replace,
        Func<VenueDraft, Task> beforeWriting
    ) => WriteAsync(what, by, async original =>
        {
            var replaced = await replace(original);
            if (replaced.HasSameFilesAs(original))
            {
                return Outcome.Unchanged;
            }

            InputException.ThrowIfProblems(problems => replaced.Check(problems, venue.Current.IsUnfinished));
            await beforeWriting(original);
            return await KeepAsync(original, replaced, what, by);
        });

    /// <summary>Saves an edit that checks itself, even while another file is bad, and then as no revision.</summary>
    /// <param name="apply">Puts the edit into effect, whether or not the rest of the folder can be.</param>
    public Task SaveBesideProblemsAsync(string what, Caller by, VenueEdit edit, Func<VenueDraft, Task> apply) =>
        WriteAsync(what, by, async original =>
        {
            var edited = edit(original);
            var outcome = Outcome.Written;
            if (edited.Check(new Problems(), venue.Current.IsUnfinished) is null)
            {
                edited.Save(original);
            }
            else
            {
                outcome = await KeepAsync(original, edited, what, by);
            }

            if (outcome == Outcome.Written)
            {
                await apply(edited);
            }

            return outcome;
        });

    public void Dispose() => _oneAtATime.Dispose();

    /// <summary>Whoever can edit the venue must not get any secret of the server sent to a device.</summary>
    private static void RefuseNewVariables(VenueDraft original, VenueDraft edited)
    {
        var added = EnvironmentReferences.Find(edited).Except(EnvironmentReferences.Find(original)).ToList();
        if (added.Count > 0)
        {
            throw new InputException(
                $"The venue does not use the environment variable {Wording.Quote(added[0])} yet, and an edit from here "
                    + "cannot add one. Give the value itself, or write the variable into the file on the server."
            );
        }
    }

    private async Task WriteAsync(string what, Caller by, Func<VenueDraft, Task<Outcome>> write)
    {
        if (kind.IsReadOnly)
        {
            throw new ConflictException("This is a rehearsal. Edit the venue in its own console, and it follows.");
        }

        await _oneAtATime.WaitAsync();
        try
        {
            if (await Task.Run(() => WriteOnLatestAsync(write)) == Outcome.Unchanged)
            {
                return;
            }

            await watcher.CatchUpAsync();
        }
        finally
        {
            _oneAtATime.Release();
        }

        await audit.NoteAsync(what, by);
    }

    private async Task<Outcome> WriteOnLatestAsync(Func<VenueDraft, Task<Outcome>> write)
    {
        for (var round = 0; round < MaxRounds; round++)
        {
            await watcher.CatchUpAsync();
            var outcome = await write(Load());
            if (outcome != Outcome.Overtaken)
            {
                return outcome;
            }
        }

        if (sync.Problem is { } problem)
        {
            throw new UnavailableException($"This node is behind the cluster, so the edit is not saved. {problem}");
        }

        throw new ConflictException("Others are saving the venue at the same moment. Save again.");
    }

    private async Task<Outcome> KeepAsync(VenueDraft original, VenueDraft edited, string what, Caller by)
    {
        var isSaved = await keeper.TrySaveAsync(original, edited, new RevisionNote(by.Name, what));
        return isSaved ? Outcome.Written : Outcome.Overtaken;
    }

    private Venue Verify(VenueDraft original, VenueDraft edited)
    {
        RefuseNewVariables(original, edited);
        return InputException.ThrowIfProblems(problems => edited.Check(problems, venue.Current.IsUnfinished))!;
    }
}
