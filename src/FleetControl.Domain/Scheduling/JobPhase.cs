using System.Text.Json.Serialization;

namespace FleetControl.Domain.Scheduling;

/// <summary>Where in its batch a run is. <see cref="JobPhaseHandler"/> sketches the order.</summary>
internal enum JobPhase
{
    /// <summary>Read what a step is about to change.</summary>
    [JsonStringEnumMemberName("look")]
    ReadBefore,

    /// <summary>Submit the step's change, or begin its wait.</summary>
    Begin,

    /// <summary>Wait for the step's end.</summary>
    Await,

    /// <summary>Read the batch's devices after the last step.</summary>
    [JsonStringEnumMemberName("look-again")]
    ReadAfter,

    /// <summary>Submit the change that puts back what the job changed.</summary>
    Restore,

    /// <summary>Wait for that change's end.</summary>
    AwaitRestore,

    /// <summary>Stop keeping the settings that nobody had asked for before the job.</summary>
    Clear,

    /// <summary>Only archiving is left.</summary>
    Finished,
}
