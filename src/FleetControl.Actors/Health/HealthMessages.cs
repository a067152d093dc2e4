namespace FleetControl.Actors.Health;

/// <summary>Answered, once it is on disk, by the <see cref="AlertsChanged"/>.</summary>
/// <param name="SilenceFor">Null to acknowledge.</param>
internal sealed record AlertCommand(string Id, TimeSpan? SilenceFor, string By);

internal sealed record AlertsChanged(AlertBook Book, ImmutableArray<Alert> Alerts);

/// <param name="Changed">The alerts that were raised, changed or cleared.</param>
internal sealed record AlertsPublished(AlertBook Book, ImmutableArray<Alert> Changed) : IPublished;
