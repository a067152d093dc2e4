using System.Text.Json.Serialization;

namespace FleetControl.Actors.Scenes;

/// <summary>Answered, once the change is on disk, by its <see cref="Run"/>; or by <see cref="NotAccepted"/>.</summary>
internal sealed record SubmitChange([property: JsonPropertyName("proposal")] ChangeRequest Request, Caller By);

/// <summary>The key is known, so this is the run of the first time. It is no longer open.</summary>
internal sealed record AlreadyAccepted(string RunId);

/// <summary>Answered by the run if it is open, else by <see cref="AlreadyAccepted"/>. That of a change goes through the ledger, which knows what must be resumed first.</summary>
internal sealed record FindRun(string RunId);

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

/// <summary>The run has ended, and is in the archive.</summary>
internal sealed record RunClosed(long Revision);

internal sealed record TrackRun(Change Change);

/// <summary>The changes whose runs may have been cut short by a restart.</summary>
internal sealed record ResumeRuns(ImmutableList<Change> Changes);

internal sealed record RunPublished(Run Run) : IPublished;
