using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;

namespace FleetControl.Actors.Changes;

/// <summary>Answered, once the change is on disk, by its <see cref="Run"/>; or by <see cref="NotAccepted"/>.</summary>
internal sealed record SubmitChange([property: JsonPropertyName("proposal")] ChangeRequest Request, Caller By);

/// <summary>The key is known, so this is the run of the first time. It is no longer open.</summary>
internal sealed record AlreadyAccepted(string RunId);

/// <param name="IsPassing">Its successor, here or on another node, may take the same request in a moment.</param>
internal sealed record NotAccepted(string Reason, bool IsPassing = false)
{
    public static NotAccepted StorageIsDown { get; } =
        new(
            "Storage has just failed, so the change is not confirmed. Check the server's disk or database, then send it again.",
            IsPassing: true
        );

    public NotAccepted Because(Exception cause) =>
        this with
        {
            Reason = $"{Reason} ({cause.GetBaseException().Message})",
        };
}

internal sealed record DeviceStarted(string Device);

internal sealed record DeviceStored(string Device, [property: JsonPropertyName("intent")] DesiredState Desired);
