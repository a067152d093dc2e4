using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;

namespace FleetControl.Actors.Changes;

/// <summary>
/// Answered, once the change is on disk, by its <see cref="Run"/>; or by <see cref="NotAccepted"/>.
/// </summary>
internal sealed record SubmitChange([property: JsonPropertyName("proposal")] ChangeRequest Request, Caller By);

/// <summary>The key is known, so this is the run of the first time. It is no longer open.</summary>
internal sealed record AlreadyAccepted(string RunId);

/// <summary>The request was refused, or could not be confirmed.</summary>
/// <param name="IsTransient">
/// The refusing actor's successor, here or on another node, may take the same request in a moment.
/// </param>
internal sealed record NotAccepted(string Reason, [property: JsonPropertyName("isPassing")] bool IsTransient = false)
{
    public static NotAccepted StorageIsDown { get; } =
        new(
            "Storage has just failed, so the change is not confirmed. "
                + "Check the server's disk or database, then send it again.",
            IsTransient: true
        );

    public NotAccepted WithCause(Exception cause) =>
        this with
        {
            Reason = $"{Reason} ({cause.GetBaseException().Message})",
        };
}

/// <summary>
/// A device asks for the changes that it has missed: when it starts, after the server has slept, and again and again
/// while a job holds back its power-on.
/// </summary>
internal sealed record DeviceStarted(string Device)
{
    /// <summary>Filled in by the scheduler: the late or resumed job that is about to power the device off.</summary>
    public string? ClosingJob { get; init; }
}

/// <summary>A device has this much in its own journal, so the ledger need no longer keep it.</summary>
internal sealed record DeviceStored(string Device, [property: JsonPropertyName("intent")] DesiredState Desired);
