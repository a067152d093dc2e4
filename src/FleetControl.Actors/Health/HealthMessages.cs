using System.Text.Json.Serialization;
using FleetControl.Domain.Health;

namespace FleetControl.Actors.Health;

/// <summary>Answered, once it is on disk, by the <see cref="AlertsChanged"/>.</summary>
/// <param name="SilenceFor">Null to acknowledge.</param>
internal sealed record AlertCommand(string Id, TimeSpan? SilenceFor, string By);

internal sealed record AlertsChanged(
    [property: JsonPropertyName("book")] AlertState State,
    ImmutableArray<Alert> Alerts
);

/// <param name="Changed">The alerts that were raised, changed or cleared.</param>
internal sealed record AlertsPublished(
    [property: JsonPropertyName("book")] AlertState State,
    ImmutableArray<Alert> Changed
) : IPublished;
