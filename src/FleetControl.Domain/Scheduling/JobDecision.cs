namespace FleetControl.Domain.Scheduling;

/// <summary>What comes of an operator's command to a job.</summary>
/// <param name="Transition">What to store; empty if nothing changes.</param>
internal abstract record JobDecision(SchedulerTransition Transition)
{
    /// <summary>The command does not fit what is going on, and nothing is done.</summary>
    internal sealed record Refused(string Reason) : JobDecision(new SchedulerTransition());

    /// <summary>The command was carried out before, under the same key and for this run.</summary>
    internal sealed record Repeated(string RunId) : JobDecision(new SchedulerTransition());

    /// <summary>A run is started or cancelled.</summary>
    internal sealed record RunChanged(SchedulerTransition Transition, string RunId) : JobDecision(Transition);

    /// <summary>The job is paused or resumed, or its next start is skipped.</summary>
    internal sealed record ScheduleChanged(SchedulerTransition Transition) : JobDecision(Transition);
}
