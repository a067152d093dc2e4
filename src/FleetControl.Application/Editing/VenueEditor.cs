using FleetControl.Actors;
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

/// <summary>The one way in for edits of the venue's files: checks each, saves it, applies it and notes who made it.</summary>
internal sealed class VenueEditor(VenueSource venue, VenueWatcher watcher, AuditTrail audit, VenueKind kind)
    : IDisposable
{
    private readonly SemaphoreSlim _oneAtATime = new(1);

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
    /// <exception cref="ConflictException">Someone else has changed the same thing, and nothing was written.</exception>
    public async Task SaveAsync(string what, Caller by, VenueEdit edit)
    {
        if (kind.IsReadOnly)
        {
            throw new ConflictException("This is a rehearsal. Edit the venue in its own console, and it follows.");
        }

        await _oneAtATime.WaitAsync();
        try
        {
            var isChanged = await Task.Run(() => Write(edit));
            if (!isChanged)
            {
                return;
            }

            await watcher.ApplyNowAsync();
        }
        finally
        {
            _oneAtATime.Release();
        }

        await audit.NoteAsync(what, by);
    }

    public void Dispose() => _oneAtATime.Dispose();

    /// <summary>Whoever can edit the venue must not be able to have any secret of the server sent to a device.</summary>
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

    /// <returns>False if the edit changes nothing.</returns>
    private bool Write(VenueEdit edit)
    {
        var original = Load();
        var edited = edit(original);
        if (edited.HasSameFilesAs(original))
        {
            return false;
        }

        Verify(original, edited);
        edited.Save(original);
        return true;
    }

    private Venue Verify(VenueDraft original, VenueDraft edited)
    {
        RefuseNewVariables(original, edited);
        return InputException.ThrowIfProblems(problems => edited.Check(problems, venue.Current.IsUnfinished))!;
    }
}
