using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Jobs;

/// <summary>What a reading or a setting should be: one value, or a number within limits.</summary>
internal sealed record Expectation(string Name, Value? Is = null, decimal? Min = null, decimal? Max = null)
{
    public bool IsMetBy(Value? actual) =>
        Is is not null ? actual == Is : actual?.Number is { } number && !(number < Min) && !(number > Max);

    public string Describe() =>
        (Is, Min, Max) switch
        {
            ({ } value, _, _) => value.Text,
            (_, { } min, { } max) => $"{Value.Of(min)} to {Value.Of(max)}",
            (_, { } min, _) => $"at least {Value.Of(min)}",
            _ => $"at most {Value.Of(Max ?? 0)}",
        };
}

internal enum StepKind
{
    /// <summary>A recall, a set or an action.</summary>
    Change,
    Wait,
    Until,
    Check,
}

internal sealed record JobStep(StepKind Kind, string Title)
{
    [JsonPropertyName("orders")]
    public ImmutableArray<ChangePart> Parts { get; init; } = [];

    public string? Scene { get; init; }

    /// <summary>The devices that must meet <see cref="Expectations"/>.</summary>
    public ImmutableArray<string> Devices { get; init; } = [];

    public ImmutableArray<Expectation> Expectations { get; init; } = [];

    /// <summary>The length of a wait, or the time-out of any other step.</summary>
    public TimeSpan? Time { get; init; }
}

/// <summary>What a job does. A run keeps its own copy, so that an edit of the file cannot shift the steps under it.</summary>
/// <param name="Devices">The job's own selection, which is worked through in batches and reported on.</param>
internal sealed record JobPlan(ImmutableArray<JobStep> Steps, ImmutableArray<string> Devices, int Batch, bool Restores)
{
    public Dictionary<string, int> BatchesByDevice() =>
        Devices.Index().ToDictionary(device => device.Item, device => device.Index / Batch);
}

/// <param name="Late">A start that was missed by less than this is still made.</param>
internal sealed record Job(string Name, string? Description, Schedule Schedule, TimeSpan Late, JobPlan Plan);
