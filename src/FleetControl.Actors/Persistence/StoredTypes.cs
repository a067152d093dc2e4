using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Actors.Persistence;

/// <summary>
/// Goes into the journal. The names of these records' properties, and of the records inside them, are a released
/// format: add to it, and give anything else a new manifest.
/// </summary>
internal interface IStored;

internal sealed record ChangeAccepted(Change Change) : IStored;

internal sealed record LedgerSnapshot(Ledger Ledger) : IStored;

/// <param name="Lamp">Only for a model with a minimum on-time or off-time.</param>
internal sealed record DesiredStateStored(
    [property: JsonPropertyName("intent")] DesiredState Desired,
    LampTransition? Lamp = null
) : IStored;

internal sealed record AlertTransitionStored([property: JsonPropertyName("move")] AlertTransition Transition) : IStored;

internal sealed record AlertStateSnapshot([property: JsonPropertyName("book")] AlertState State) : IStored;

internal sealed record SchedulerTransitionStored([property: JsonPropertyName("move")] SchedulerTransition Transition)
    : IStored;

internal sealed record SchedulerSnapshot([property: JsonPropertyName("agenda")] SchedulerState State) : IStored;
