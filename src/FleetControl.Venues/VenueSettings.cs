using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;
using FleetControl.Venues.Jobs;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues;

/// <summary>What venue.yaml says.</summary>
internal sealed record VenueSettings(string Name)
{
    /// <summary>False if the file could not be read, so that nothing else is blamed for what it may have held.</summary>
    public bool IsRead { get; init; }

    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Local;

    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(5);

    public DriftPolicy Drift { get; init; }

    public ImmutableDictionary<string, CircuitLimit> Circuits { get; init; } =
        ImmutableDictionary<string, CircuitLimit>.Empty;

    public ImmutableArray<ClosedDays> Closed { get; init; } = [];

    public Thresholds Thresholds { get; init; } = new();

    public ImmutableArray<Receiver> Receivers { get; init; } = [];

    public OscSettings? Osc { get; init; }

    public static VenueSettings Read(YamlNode? root, string folderName, Catalog catalog, Problems problems)
    {
        var defaults = new VenueSettings(folderName);
        if (root is null)
        {
            return defaults;
        }

        var fields = new Fields(
            root,
            "venue.yaml",
            problems,
            "name",
            "timezone",
            "poll",
            "drift",
            "circuits",
            "closed",
            "health",
            "alerts",
            "osc"
        );
        var health = new HealthReader(catalog, problems);
        return new VenueSettings(Wording.Printable(fields.Text("name")?.Text ?? folderName))
        {
            IsRead = true,
            TimeZone = fields.Text("timezone") is { } zone ? ReadZone(zone, problems) : defaults.TimeZone,
            Poll = fields.Duration("poll", TimeSpan.FromMilliseconds(10)) ?? defaults.Poll,
            Drift = fields.Choice<DriftPolicy>("drift") ?? defaults.Drift,
            Thresholds = health.ReadThresholds(fields["health"]),
            Receivers = health.ReadReceivers(fields["alerts"]),
            Osc = OscReader.Read(fields["osc"], problems),
            Closed = new ScheduleReader(TimeZoneInfo.Utc, problems).ReadClosed(fields),
            Circuits = fields
                .Entries("circuits")
                .ToImmutableDictionary(entry => entry.Key.Text, entry => ReadCircuit(entry.Value, problems)),
        };
    }

    private static CircuitLimit ReadCircuit(YamlNode node, Problems problems)
    {
        var fields = new Fields(node, "a circuit", problems, "batch", "every")
            .Require("batch", "4")
            .Require("every", "2s");
        return new CircuitLimit(
            fields.Integer("batch", 1, 100_000) ?? 1,
            fields.Duration("every", TimeSpan.FromMilliseconds(1)) ?? default
        );
    }

    private static TimeZoneInfo ReadZone(SourceText typed, Problems problems)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(typed.Text, out var zone))
        {
            return zone;
        }

        var zones = TimeZoneInfo.GetSystemTimeZones(skipSorting: true);
        zone = zones.FirstOrDefault(known =>
            known.Id.Equals(typed.Text.Replace(' ', '_'), StringComparison.OrdinalIgnoreCase)
        );
        if (zone is null)
        {
            var cure = typed.Text.Any(char.IsAsciiDigit)
                ? "An offset would not follow summer time."
                : Wording.Suggest(typed.Text, zones.Select(known => known.Id));
            problems.Add(
                typed.Location,
                $"The time zone {Wording.Quote(typed.Text)} is not known. Write it as Region/City. {cure}"
            );
        }

        return zone ?? TimeZoneInfo.Utc;
    }
}
