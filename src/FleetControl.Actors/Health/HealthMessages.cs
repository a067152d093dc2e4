using System.Text.Json.Serialization;
using FleetControl.Domain.Health;

namespace FleetControl.Actors.Health;

/// <summary>Acknowledges or silences alerts. Answered, once it is on disk, by <see cref="AlertsChanged"/>.</summary>
/// <param name="SilenceFor">Null to acknowledge.</param>
internal sealed record AlertCommand(string Id, TimeSpan? SilenceFor, string By);

/// <summary>The reply to an <see cref="AlertCommand"/>, with the alerts that it named as they are now.</summary>
internal sealed record AlertsChanged(
    [property: JsonPropertyName("book")] AlertState State,
    ImmutableArray<Alert> Alerts
);

/// <summary>The present state of the alerts.</summary>
/// <param name="Changed">The alerts that were raised, changed or cleared.</param>
internal sealed record AlertsPublished(
    [property: JsonPropertyName("book")] AlertState State,
    ImmutableArray<Alert> Changed
) : IPublished;
