using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>What venue.yaml says.</summary>
internal sealed record VenueSettings(string Name)
{
    /// <summary>
    /// False if the file could not be read, so that nothing else is blamed for what it may have held.
    /// </summary>
    public bool IsRead { get; init; }

    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Local;

    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(5);

    public DriftPolicy Drift { get; init; }

    public ImmutableDictionary<string, CircuitLimit> Circuits { get; init; } =
        ImmutableDictionary<string, CircuitLimit>.Empty;

    public ImmutableArray<ClosedDays> ClosedDays { get; init; } = [];

    public ImmutableArray<CalendarSource> Calendars { get; init; } = [];

    public Thresholds Thresholds { get; init; } = new();

    public ImmutableArray<Receiver> Receivers { get; init; } = [];

    public OscSettings? Osc { get; init; }

    /// <summary>Still unread, as its cues name what the other files hold.</summary>
    public YamlNode? DmxBlock { get; init; }

    public MqttSettings? Mqtt { get; init; }
}
