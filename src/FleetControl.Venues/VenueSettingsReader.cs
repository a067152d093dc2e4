using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Venues.Calendars;
using FleetControl.Venues.Files;
using FleetControl.Venues.Jobs;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues;

/// <summary>Reads venue.yaml.</summary>
internal static class VenueSettingsReader
{
    private const int MaxCircuitBatch = 100_000;

    private static readonly TimeSpan MinPollInterval = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan MinCircuitInterval = TimeSpan.FromMilliseconds(1);

    private static readonly string[] Keys =
    [
        "name",
        "timezone",
        "poll",
        "drift",
        "circuits",
        "closed",
        CalendarsReader.Key,
        "health",
        "alerts",
        "osc",
        "dmx",
        MqttReader.Key,
    ];

    /// <param name="root">Null if the file is missing or could not be read.</param>
    public static VenueSettings Read(YamlNode? root, string folderName, ProfileCatalog catalog, Problems problems)
    {
        var defaults = new VenueSettings(folderName) { TimeZone = TimeZones.FindLocal() };
        if (root is null)
        {
            return defaults;
        }

        var fields = new YamlFields(root, "venue.yaml", problems, Keys);
        var name = fields.ReadText("name")?.Text ?? folderName;
        return new VenueSettings(Wording.Printable(name))
        {
            IsRead = true,
            TimeZone = ReadTimeZone(fields, problems) ?? defaults.TimeZone,
            PollInterval = fields.ReadDuration("poll", MinPollInterval) ?? defaults.PollInterval,
            Drift = fields.ReadEnum<DriftPolicy>("drift") ?? defaults.Drift,
            Thresholds = ThresholdsReader.Read(fields["health"], catalog, problems),
            Receivers = ReceiversReader.Read(fields["alerts"], problems),
            Osc = OscReader.Read(fields["osc"], problems),
            DmxBlock = fields["dmx"],
            Mqtt = MqttReader.Read(fields[MqttReader.Key], problems),
            ClosedDays = ClosedDaysReader.Read(fields, problems),
            Calendars = CalendarsReader.Read(fields[CalendarsReader.Key], problems),
            Circuits = ReadCircuits(fields, problems),
        };
    }

    private static ImmutableDictionary<string, CircuitLimit> ReadCircuits(YamlFields fields, Problems problems)
    {
        var circuits = ImmutableDictionary.CreateBuilder<string, CircuitLimit>();
        foreach (var (name, block) in fields.ReadEntries("circuits"))
        {
            circuits.Add(name.Text, ReadCircuit(block, problems));
        }

        return circuits.ToImmutable();
    }

    private static CircuitLimit ReadCircuit(YamlNode node, Problems problems)
    {
        var fields = new YamlFields(node, "a circuit", problems, "batch", "every");
        fields.Require("batch", example: "4");
        fields.Require("every", example: "2s");
        var batchSize = fields.ReadInteger("batch", min: 1, MaxCircuitBatch) ?? 1;
        var interval = fields.ReadDuration("every", MinCircuitInterval) ?? TimeSpan.Zero;
        return new CircuitLimit(batchSize, interval);
    }

    /// <returns>Null if none is given; UTC in place of one that is not known.</returns>
    private static TimeZoneInfo? ReadTimeZone(YamlFields fields, Problems problems)
    {
        if (fields.ReadText("timezone") is not { } name)
        {
            return null;
        }

        if (TimeZones.Find(name.Text) is { } zone)
        {
            return zone;
        }

        var advice = AdviseOnTimeZone(name.Text);
        problems.Add(
            name.Location,
            $"The time zone {Wording.Quote(name.Text)} is not known. Write it as Region/City. {advice}"
        );
        return TimeZoneInfo.Utc;
    }

    private static string AdviseOnTimeZone(string name)
    {
        if (name.Any(char.IsAsciiDigit))
        {
            return "An offset would not follow summer time.";
        }

        // The nearest name to an abbreviation is UTC, which is hours off.
        var isAbbreviation = name.All(char.IsAsciiLetterUpper);
        return isAbbreviation ? "For example: Europe/Berlin." : Wording.Suggest(name, TimeZones.Names);
    }
}
