using System.Globalization;
using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

/// <summary>
/// An accepted change request. Its revision orders it against every other change, and is the id of its run.
/// </summary>
internal sealed record Change(
    long Revision,
    DateTimeOffset At,
    string By,
    [property: JsonPropertyName("proposal")] ChangeRequest Request
)
{
    /// <summary>A second change with this key is the same change, sent again.</summary>
    public string? Key { get; init; }

    public string RunId => Revision.ToString(CultureInfo.InvariantCulture);
}
