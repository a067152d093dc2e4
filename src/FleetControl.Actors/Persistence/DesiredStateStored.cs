using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Actors.Persistence;

/// <summary>A device's event. It holds all that the device keeps, and so replaces those before it.</summary>
/// <param name="Lamp">Only for a model with a minimum on-time or off-time.</param>
internal sealed record DesiredStateStored(
    [property: JsonPropertyName("intent")] DesiredState Desired,
    LampTransition? Lamp = null
) : IStored
{
    /// <summary>The model that the device's row had.</summary>
    public string? Model { get; init; }

    public DeviceMemory? Memory { get; init; }

    /// <inheritdoc cref="DeviceState.Undelivered"/>
    public ImmutableHashSet<string>? Undelivered { get; init; }

    public static DesiredStateStored From(DeviceState state) =>
        new(state.Desired, state.LampToStore)
        {
            Model = state.Spec.Profile.Model,
            Memory = state.Memory,
            Undelivered = state.Undelivered.IsEmpty ? null : state.Undelivered,
        };

    /// <summary>The state of a device that has just started, with all that was stored.</summary>
    public DeviceState ApplyTo(DeviceState state) =>
        state with
        {
            Desired = Desired,
            WriteDelays = new WriteDelayPolicy { Lamp = Lamp },
            Memory = Memory ?? DeviceMemory.None,
            Undelivered = Undelivered ?? [],
        };

    /// <summary>Whether the state has nothing more to store.</summary>
    public bool Matches(DeviceState state) =>
        ReferenceEquals(Desired, state.Desired)
        && Lamp == state.LampToStore
        && HasMemoryOf(state)
        && (Undelivered?.Count ?? 0) == state.Undelivered.Count;

    /// <summary>Whether the state has learned something from the device. The ledger has no copy of that.</summary>
    public bool LacksWhatWasLearned(DeviceState state)
    {
        foreach (var (name, value) in state.Desired.Settings)
        {
            if (value.HasOverwritten && value != Desired.Settings.GetValueOrDefault(name))
            {
                return true;
            }
        }

        return !HasMemoryOf(state);
    }

    private bool HasMemoryOf(DeviceState state) => ReferenceEquals(Memory ?? DeviceMemory.None, state.Memory);
}
