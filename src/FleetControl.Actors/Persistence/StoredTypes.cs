using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Health;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Actors.Persistence;

/// <summary>
/// Goes into the journal. The names of these records' properties, and of the records inside them, are a released
/// format: add to it, and give anything else a new manifest.
/// </summary>
internal interface IStored;

/// <summary>The ledger's event: a change has been given its revision.</summary>
internal sealed record ChangeAccepted(Change Change) : IStored;

/// <summary>The ledger's whole state.</summary>
internal sealed record LedgerSnapshot(Ledger Ledger) : IStored;

/// <summary>The alert actor's event.</summary>
internal sealed record AlertTransitionStored([property: JsonPropertyName("move")] AlertTransition Transition) : IStored;

/// <summary>The alert actor's whole state.</summary>
internal sealed record AlertStateSnapshot([property: JsonPropertyName("book")] AlertState State) : IStored;

/// <summary>The scheduler's event.</summary>
internal sealed record SchedulerTransitionStored([property: JsonPropertyName("move")] SchedulerTransition Transition)
    : IStored;

/// <summary>The scheduler's whole state.</summary>
internal sealed record SchedulerSnapshot([property: JsonPropertyName("agenda")] SchedulerState State) : IStored;
