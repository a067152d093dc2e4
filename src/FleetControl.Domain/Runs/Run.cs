using System.Text.Json.Serialization;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Runs;

/// <summary>How a run stands as a whole.</summary>
internal enum RunState
{
    Running,
    Done,
    Partial,
    Superseded,
    Cancelled,
}

/// <summary>One device's row in a run.</summary>
internal sealed record DeviceOutcome(string Id, OutcomeState State, string? Reason)
{
    /// <inheritdoc cref="Outcome.IsDormant"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDormant { get; init; }

    public static DeviceOutcome From(string id, Outcome outcome) =>
        new(id, outcome.State, outcome.Reason) { IsDormant = outcome.IsDormant };
}

/// <summary>A change, followed to its end.</summary>
internal sealed record Run(
    string Id,
    string Title,
    string By,
    DateTimeOffset StartedAt,
    RunState State,
    ImmutableArray<DeviceOutcome> Devices
)
{
    public DateTimeOffset? EndedAt { get; init; }

    public string? Scene { get; init; }
}
