namespace FleetControl.Actors.Scenes;

/// <summary>Answered, once the change is on disk, by its <see cref="Run"/>; or by <see cref="NotAccepted"/>.</summary>
internal sealed record Submit(Proposal Proposal, string By);

internal sealed record NotAccepted(string Reason);

internal sealed record DeviceStarted(string Device);

internal sealed record DeviceStored(string Device, Intent Intent);

/// <summary>The run has ended, and is in the archive.</summary>
internal sealed record RunClosed(long Revision);

internal sealed record Follow(Change Change);

/// <summary>The changes whose runs may have been cut short by a restart.</summary>
internal sealed record Resume(ImmutableList<Change> Changes);

/// <summary>Published on the event stream.</summary>
internal sealed record RunPublished(Run Run);
