using System.Globalization;
using System.Text.Json.Serialization;
using FleetControl.Domain.Fleets;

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

    /// <summary>By id, for those of its devices whose data is stored under another key than their id.</summary>
    public ImmutableDictionary<string, string>? StorageKeys { get; init; }

    public string RunId => Revision.ToString(CultureInfo.InvariantCulture);

    public string StorageKeyOf(string id) => StorageKeys?.GetValueOrDefault(id) ?? DeviceSpec.StorageKeyOf(id);

    /// <summary>Notes the keys, as the same ids may mean other devices by the time the change is read again.</summary>
    public Change WithStorageKeys(Fleet fleet)
    {
        if (!fleet.HasRenames)
        {
            return this;
        }

        var keys = Request
            .Parts.SelectMany(part => part.Devices)
            .Distinct()
            .Where(id => fleet.StorageKeyOf(id) != DeviceSpec.StorageKeyOf(id))
            .ToImmutableDictionary(id => id, fleet.StorageKeyOf);
        return this with { StorageKeys = keys };
    }
}
