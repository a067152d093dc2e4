using FleetControl.Actors.Changes;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;

namespace FleetControl.Actors.Runs;

/// <summary>Answered by the run if it is open, else by <see cref="AlreadyAccepted"/>. That of a change goes through the ledger, which knows what must be resumed first.</summary>
internal sealed record FindRun(string RunId);

internal sealed record TrackRun(Change Change);

/// <summary>The changes whose runs may have been cut short by a restart.</summary>
internal sealed record ResumeRuns(ImmutableList<Change> Changes);

/// <summary>The run has ended, and is in the archive.</summary>
internal sealed record RunClosed(long Revision);

internal sealed record RunPublished(Run Run) : IPublished;
