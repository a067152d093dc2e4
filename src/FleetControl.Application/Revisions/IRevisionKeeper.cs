using FleetControl.Venues.Editing;

namespace FleetControl.Application.Revisions;

/// <summary>Keeps the venue's folder and its revisions in step.</summary>
internal interface IRevisionKeeper
{
    /// <summary>Is told of each state of the folder that has been found good.</summary>
    void NoteGood(VenueDraft files);

    /// <summary>Stores what is new in the folder, and in a cluster writes what is new in the database.</summary>
    /// <returns>True if the folder was changed.</returns>
    Task<bool> SyncAsync();

    /// <summary>Writes a checked edit to the folder, as a revision.</summary>
    /// <returns>False if someone else was first, and nothing was written.</returns>
    Task<bool> TrySaveAsync(VenueDraft original, VenueDraft edited, RevisionNote note);
}
