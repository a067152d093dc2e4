using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Actors.Jobs;

/// <summary>
/// An operator's command to a job. Answered, once it is on disk, by a <see cref="Run"/> for run and cancel, else by the
/// <see cref="JobStatus"/>; or by <see cref="Conflict"/>.
/// </summary>
internal sealed record JobCommand(string Job, JobVerb Verb, Caller By);

/// <summary>The command does not fit what is going on, and nothing was done.</summary>
internal sealed record Conflict(string Reason);

/// <summary>The venue has been read anew.</summary>
internal sealed record VenueReloaded;

/// <summary>A job's present status.</summary>
internal sealed record JobPublished(JobStatus Status) : IPublished;
