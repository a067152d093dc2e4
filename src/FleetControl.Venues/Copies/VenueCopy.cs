using System.Text.Json;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Venues.Copies;

/// <summary>
/// What a good venue's files say, without secrets. The files are written anew from the values that are read, so no
/// comment or unknown column gets into them. It is stored.
/// </summary>
/// <param name="Name">The venue's name, which may have come from its folder.</param>
/// <param name="Files">The text of each file, by its path in the folder.</param>
/// <param name="PasswordReferences">By device id, the passwords that are written as <c>${NAME}</c>.</param>
/// <param name="Alerts">The YAML of those receivers that hold no secret.</param>
internal sealed record VenueCopy(
    string Name,
    SortedDictionary<string, string> Files,
    SortedDictionary<string, string> PasswordReferences,
    string Alerts
)
{
    public static VenueCopy FromJson(string json) =>
        JsonSerializer.Deserialize<VenueCopy>(json, JsonSerializerOptions.Web)!;

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>Reads the copy, with the secrets that the environment and the present files still yield.</summary>
    /// <param name="venueFolder">Where the present files are.</param>
    /// <returns>Null if the copy does not pass this version's checks.</returns>
    public Venue? Restore(string venueFolder)
    {
        var scratch = Directory.CreateTempSubdirectory("fleetctl-");
        try
        {
            WriteFiles(scratch.FullName);
            if (VenueReader.Read(scratch.FullName, new Problems()) is not { } venue)
            {
                return null;
            }

            var isRehearsal = File.Exists(Path.Combine(venueFolder, VenueFiles.RehearsalMarker));
            return venue with
            {
                Name = Name,
                Calendars = CalendarSecrets.Recover(venue.Calendars, venueFolder),
                Fleet = PasswordRecovery.AddPasswords(venue.Fleet, PasswordReferences, venueFolder, scratch.FullName),
                Mqtt = BrokerRecovery.AddPassword(venue.Mqtt, venueFolder),
                Receivers = isRehearsal ? [] : ReceiverRecovery.Read(venueFolder, Alerts),
            };
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private void WriteFiles(string folder)
    {
        foreach (var (name, text) in Files)
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }
}
