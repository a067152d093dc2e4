using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Jobs;

/// <summary>What a step does.</summary>
internal enum StepKind
{
    /// <summary>A recall, a set or an action.</summary>
    Change,

    /// <summary>Lets time pass.</summary>
    Wait,

    /// <summary>Waits until the expectations are met, or it times out.</summary>
    Until,

    /// <summary>Compares the devices with the expectations once.</summary>
    Check,
}

/// <summary>One step of a job.</summary>
internal sealed record JobStep(StepKind Kind, string Title)
{
    [JsonPropertyName("orders")]
    public ImmutableArray<ChangePart> Parts { get; init; } = [];

    public string? Scene { get; init; }

    /// <summary>The devices that must meet <see cref="Expectations"/>.</summary>
    public ImmutableArray<string> Devices { get; init; } = [];

    public ImmutableArray<Expectation> Expectations { get; init; } = [];

    /// <summary>The length of a wait, or the time-out of any other step.</summary>
    [JsonPropertyName("time")]
    public TimeSpan? Duration { get; init; }

    /// <summary>The longest that the step waits on purpose. The time that a change takes does not count.</summary>
    public TimeSpan GetMaxWait() => Kind is StepKind.Wait or StepKind.Until ? Duration!.Value : TimeSpan.Zero;

    /// <summary>The devices that it changes or checks.</summary>
    public IEnumerable<string> GetAllDevices() => Parts.SelectMany(part => part.Devices).Concat(Devices);
}
