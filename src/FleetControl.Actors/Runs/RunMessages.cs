using FleetControl.Actors.Changes;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;

namespace FleetControl.Actors.Runs;

/// <summary>
/// Answered by the <see cref="Run"/> if it is open, else by <see cref="AlreadyAccepted"/>. For a change's run it goes
/// through the ledger, which knows what must be resumed first.
/// </summary>
internal sealed record FindRun(string RunId);

/// <summary>Open a run for a change that has just been stored. Answered by the <see cref="Run"/>.</summary>
internal sealed record TrackRun(Change Change);

/// <summary>The changes whose runs may have been cut short by a restart.</summary>
internal sealed record ResumeRuns(ImmutableList<Change> Changes);

/// <summary>The run has ended, and is in the archive.</summary>
internal sealed record RunClosed(long Revision);

/// <summary>A run has begun, made progress or ended.</summary>
internal sealed record RunPublished(Run Run) : IPublished;
