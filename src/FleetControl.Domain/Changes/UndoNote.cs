namespace FleetControl.Domain.Changes;

/// <summary>What an undo leaves as it is on some devices, and why.</summary>
/// <param name="IsFailure">False if it was only left because something newer has taken its place.</param>
internal sealed record UndoNote(string Text, bool IsFailure);
